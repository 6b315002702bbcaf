from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property
from typing import Any, Self

from django.db import models

from accounts.abstract_models import Clash, FamilyModel
from accounts.abstract_models.lookups import look_up, rows_among
from accounts.abstract_models.named import taken
from accounts.actors import current_actor
from accounts.models import Family, Membership
from accounts.writes import family_write
from categories.models import Category
from core.names import name_key, text_key
from core.prepared import prepared
from core.sql import insert_rows
from core.text import excerpt
from entries.models.counts import add_to_counts
from entries.models.fields import EntryFields
from entries.models.labels import ACCOUNT, LABELS, MERCHANT
from entries.models.link import Link
from entries.models.matching import EntryValues, RuleMatcher
from entries.models.metadata import clean_metadata
from entries.models.tagging import TagRow, tag_clashes, tags_by_entry
from entries.signals import saving_entries
from tags.models import Tag

# True of every entry. Only a query that says so can use the index by amount, which SQLite would
# otherwise take for any range of amounts, and read a million entries for a page by date.
USING_AMOUNT_INDEX = models.Q(id__gt=0)


@prepared
def currency_of(family_id: int) -> models.QuerySet:
    return Family.objects.filter(pk=family_id).values_list("currency")


class Entry(FamilyModel, EntryFields):
    """A thing that gets tagged: a transaction, a piece of time, both or neither."""

    tags = models.ManyToManyField(Tag, through=Link, related_name="entries", editable=False)

    derived_fields = ("description_key", "notes_key", "account_key", "merchant_key")
    transient_attributes = ("tag_ids", "tag_rows")

    # Set it to replace the entry's tags when it is saved. None keeps them.
    tag_ids: Collection[int] | None = None

    class Meta:
        verbose_name_plural = "entries"
        constraints = [
            models.UniqueConstraint(
                fields=["family", "external_id"],
                condition=models.Q(external_id__isnull=False),
                name="entry_external_id_unique",
            ),
        ]
        indexes = [
            # The list, any range of dates, and an import's search for repeats.
            models.Index(fields=["family", "date", "id"], name="entry_by_date"),
            # A category's entries: its filter, count, merge and delete.
            models.Index(
                fields=["category", "date", "id"],
                condition=models.Q(category__isnull=False),
                name="entry_by_category",
            ),
            # The entries that have no category: their filter, and suggestions for them.
            models.Index(
                fields=["family", "date", "id"],
                condition=models.Q(category__isnull=True),
                name="entry_uncategorized",
            ),
            # The list by amount.
            models.Index(
                fields=["family", "amount", "id"],
                condition=USING_AMOUNT_INDEX,
                name="entry_by_amount",
            ),
            # An account's entries: its filter, its spelling, and the list of accounts.
            models.Index(
                fields=["family", "account_key", "date", "id"],
                condition=models.Q(account_key__isnull=False),
                name="entry_by_account",
            ),
            # The same for a merchant.
            models.Index(
                fields=["family", "merchant_key", "date", "id"],
                condition=models.Q(merchant_key__isnull=False),
                name="entry_by_merchant",
            ),
            # The parts of a split.
            models.Index(
                fields=["split_id"],
                condition=models.Q(split_id__isnull=False),
                name="entry_by_split",
            ),
            # An import's entries: its filter and undo.
            models.Index(
                fields=["imported_by", "date", "id"],
                condition=models.Q(imported_by__isnull=False),
                name="entry_by_import",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.date} {excerpt(self.description)}".strip()

    @cached_property
    def tag_rows(self) -> list[TagRow]:
        """Its tags, alphabetically."""
        return tags_by_entry([self.pk])[self.pk]

    @property
    def billable(self) -> bool:
        return all(tag.billable for tag in self.tag_rows)

    @classmethod
    def load_tags(cls, entries: Sequence[Any]) -> Sequence[Any]:
        """Gives all of the entries their `tag_rows` in one query."""
        by_entry = tags_by_entry([entry.id for entry in entries])
        for entry in entries:
            entry.tag_rows = by_entry[entry.id]
        return entries

    @classmethod
    def load_categories(cls, entries: Sequence[Any]) -> None:
        """Gives them their categories in one query. A join would sway the plan for the entries."""
        ids = {entry.category_id for entry in entries} - {None}
        found = rows_among(Category, entries[0].family_id, "id", ids) if ids else []
        categories = {category.pk: category for category in found}
        for entry in entries:
            entry.category = categories.get(entry.category_id)

    @property
    def linked_ids(self) -> set[int]:
        """The ids of the tags that the database has on it."""
        return set() if self.pk is None else {tag.id for tag in self.tag_rows}

    def retag(self, *, add: Collection[int] = (), remove: Collection[int] = ()) -> None:
        with family_write(self.family_id):
            self.load_tags([self])
            self.tag_ids = (self.linked_ids | {*add}) - {*remove}
            self.save()

    def has_changed(self, column: str = "") -> bool:
        if not column and self.stored and self.tag_ids is not None:
            return {*self.tag_ids} != self.stored.linked_ids or super().has_changed()
        return super().has_changed(column)

    clean_account = staticmethod(ACCOUNT.clean)
    clean_merchant = staticmethod(MERCHANT.clean)
    clean_metadata = staticmethod(clean_metadata)

    def clean_currency(self, code: str) -> str:
        return code.upper()

    def clean_external_id(self, external_id: str) -> str | None:
        return external_id or None

    @classmethod
    def clean_many(cls, rows: Sequence[Self]) -> Iterator[Clash]:
        yield from super().clean_many(rows)
        family_id = rows[0].family_id
        # Here, so that another spelling of a stored value, or its default, is no change.
        for label in LABELS:
            label.spell(rows)
        if not all(row.currency for row in rows):
            ((currency,),) = currency_of(family_id)
            for row in rows:
                row.currency = row.currency or currency
        # A key's own member was found with the key.
        actor = current_actor()
        others = [row for row in rows if not (actor.by_key and row.user_id == actor.user_id)]
        yield from cls.unknown_ids(others, "user", Membership, "user_id")
        yield from cls.unknown_ids(rows, "approved_by", Membership, "user_id")
        if retagged := [row.stored for row in rows if row.stored and row.tag_ids is not None]:
            cls.load_tags(retagged)
        yield from tag_clashes(family_id, [(row, row.tag_ids) for row in rows], "tag_ids")
        if named := [row for row in rows if row.has_changed("external_id") and row.external_id]:
            seen = set(cls.by_external_id(family_id, [row.external_id for row in named]))
            for row in named:
                if row.external_id in seen:
                    yield Clash(row, "external_id", taken())
                seen.add(row.external_id)

    @classmethod
    def by_external_id(
        cls, family_id: int, external_ids: Collection[str | None]
    ) -> dict[str | None, int]:
        return look_up(cls, family_id, "external_id", [known for known in external_ids if known])

    @classmethod
    def pre_save(cls, rows: Sequence[Self]) -> None:
        super().pre_save(rows)
        saving_entries.send(cls, entries=rows)
        for row in rows:
            row.description_key, row.notes_key = text_key(row.description), text_key(row.notes)
            row.account_key = row.account and name_key(row.account)
            row.merchant_key = row.merchant and name_key(row.merchant)
        # A new part of a split is a copy of an entry that the rules have met already.
        if new := [row for row in rows if row.stored is None and row.split_id is None]:
            rules = RuleMatcher(rows[0].family_id)
            for row in new:
                row.category_id, row.tag_ids, _ = rules.run(EntryValues.of(row))

    @classmethod
    def post_save(cls, rows: Sequence[Self]) -> None:
        tag_counts: Counter[int] = Counter()
        category_counts: Counter[int | None] = Counter()
        new_links, untagged = [], defaultdict(list)
        for row in rows:
            category_counts[row.category_id] += 1
            if row.stored:
                category_counts[row.stored.category_id] -= 1
            if row.tag_ids is not None:
                old, new = row.stored.linked_ids if row.stored else set(), {*row.tag_ids}
                for tag_id in old - new:
                    untagged[tag_id].append(row.pk)
                tag_counts.update(new)
                tag_counts.subtract(old)
                date = row.date.isoformat()
                new_links += [(row.family_id, row.pk, tag_id, date) for tag_id in new - old]
        for tag_id, entry_ids in untagged.items():
            Link.objects.filter(tag_id=tag_id, entry_id__among=entry_ids).erase()
        if redated := [row.pk for row in rows if row.stored and row.has_changed("date")]:
            dates = cls.objects.filter(pk=models.OuterRef("entry_id")).values("date")[:1]
            Link.objects.filter(entry_id__among=redated).update_unchecked(date=dates)
        if new_links:
            insert_rows(Link, ["family", "entry", "tag", "date"], new_links)
        add_to_counts(Tag, tag_counts)
        add_to_counts(Category, category_counts)
