"""Writes spooled records as entries, past the models: the parser has made their checks."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import chain
from typing import Any

from accounts.changes import record_changes
from accounts.models import Membership
from categories.models import Category
from core.names import name_key, text_key
from core.sql import insert_rows
from entries.models import Entry, Link
from entries.models.counts import add_to_counts
from entries.models.matching import RuleMatcher
from history.models import Operation
from imports.spool import Spool, as_stored
from imports.storing.database import new_entry_ids, tuned_for
from imports.storing.name_plans import CategoryPlan, TagPlan
from tags.models import Tag

BATCH_ROWS = 10_000
ENTRY_FIELDS = (
    *("id", "date", "description", "description_key", "notes", "notes_key", "amount", "currency"),
    *("minutes", "category", "fingerprint", "external_id", "source_url", "user", "approved_by"),
    *("invoiced_at", "approved_at", "family", "imported_by", "created_at", "updated_at"),
)
LINK_FIELDS = ("family", "entry", "tag", "date")

# An entry's id, its date and its tags' ids.
Tagged = tuple[int, str, Collection[int]]


class EntryWriter:
    def __init__(
        self, operation: Operation, spool: Spool, tags: TagPlan, categories: CategoryPlan
    ) -> None:
        self.operation = operation
        self.spool = spool
        self.rules = RuleMatcher(operation.family_id)
        self.tag_ids = {number: tags.ids[name_key(name)] for name, number in spool.tags.items()}
        self.category_ids = {n: categories.chosen[pair].pk for pair, n in spool.categories.items()}
        members = Membership.objects.filter(family_id=operation.family_id)
        self.user_ids = dict(members.values_list("user__email", "user_id"))
        self.tag_counts: Counter[int] = Counter()
        self.category_counts: Counter[int | None] = Counter()

    def write(self, progress: Callable[[int], None]) -> None:
        records, family_id = self.spool.in_date_order(), self.operation.family_id
        with tuned_for(self.spool.count):
            for start in range(0, self.spool.count, BATCH_ROWS):
                ids = new_entry_ids(min(BATCH_ROWS, self.spool.count - start))
                tagged: list[Tagged] = []
                # Generators, so that PostgreSQL stores some rows while the next ones are made.
                insert_rows(Entry, ENTRY_FIELDS, self.entries(ids, records, tagged))
                links = ((family_id, pk, tag, date) for pk, date, tags in tagged for tag in tags)
                insert_rows(Link, LINK_FIELDS, links)
                record_changes(Entry, family_id, ids, touch=False)
                self.tag_counts.update(chain.from_iterable(tags for _, _, tags in tagged))
                progress(start + len(ids))
        add_to_counts(Tag, self.tag_counts)
        add_to_counts(Category, self.category_counts)

    def entries(
        self, ids: Iterable[int], records: Iterator[tuple[Any, ...]], tagged: list[Tagged]
    ) -> Iterator[tuple[Any, ...]]:
        """A row for each id. It also adds each entry's tags to `tagged`."""
        operation, user_ids, tag_id = self.operation, self.user_ids, self.tag_ids.__getitem__
        now = as_stored(operation.created_at)
        same = (operation.family_id, operation.pk, now, now)
        for pk, record in zip(ids, records, strict=False):
            date, description, notes, amount, currency, minutes, category, tags = record[:8]
            fingerprint, external_id, url, user, approver, invoiced_at, approved_at = record[8:]
            description_key = text_key(description)
            category_id, tag_ids = self.rules.apply(
                description_key,
                amount,
                self.category_ids.get(category),
                dict.fromkeys(map(tag_id, tags.split())),
            )
            tagged.append((pk, date, tag_ids))
            self.category_counts[category_id] += 1
            yield (
                pk,
                date,
                description,
                description_key,
                notes,
                notes and text_key(notes),
                amount,
                currency,
                minutes,
                category_id,
                fingerprint,
                external_id,
                url,
                user_ids.get(user.lower(), operation.user_id),
                user_ids.get(approver.lower()),
                invoiced_at,
                approved_at,
                *same,
            )
