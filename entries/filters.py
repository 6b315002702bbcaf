"""The one way to choose entries: for lists, totals, bulk updates, export, rules and the admin."""

import datetime
from collections.abc import Mapping
from uuid import UUID

from django.db.models import Exists, OuterRef, Q, QuerySet

from accounts.base.serializers import rows_by_id
from accounts.models import Membership
from categories.models import Category, CategoryKind
from core import fields, filters
from core.currencies import validate_currency
from core.errors import blaming, refusal, renaming
from core.json import Json
from core.names import tidy_name
from core.parsing import missing, parse_text
from core.text import excerpt
from core.words import has_phrase, word_units
from entries.kinds import NO_KIND, of_kinds
from entries.models import Entry, Import, Link
from entries.models.labels import Label
from entries.models.matching import mentions
from entries.query.compiler import having_any, in_list_order, matching_query
from tags.models import Tag

# Other products' names for the filters. Passed over, they would choose far too many entries.
MEANT = {
    **dict.fromkeys(("start_date", "from_date", "date_from", "start", "since", "after"), "from"),
    **dict.fromkeys(("end_date", "to_date", "date_to", "end", "until", "before"), "to"),
    **dict.fromkeys(("q", "query", "description"), "search"),
    **dict.fromkeys(("tag_name", "tag_names"), "tags"),
    **dict.fromkeys(("updated_after", "updated_at", "modified_since"), "updated_since"),
    "payee": "merchant",
}


def whether(condition: Exists, wanted: bool) -> Q:
    return Q(condition) if wanted else ~Q(condition)


class CurrencyFilter(filters.TextFilter):
    @staticmethod
    def parse(value: object) -> str:
        validate_currency(code := parse_text(value).upper())
        return code


class TimeFilter(filters.ParsedFilter):
    parse = staticmethod(fields.Time.parse)
    json_schema = fields.Time.json_schema


class EntryFilter(filters.StrictFilterSet):
    """Gives entries in list order. The tags come first, as they choose the column of the dates."""

    tag_ids = filters.IdsFilter(method="by_tags", help_text="Any of these tags, joined by commas.")
    tags = filters.TextFilter(
        method="by_query", help_text='A tag query, such as `travel AND NOT "New York"`.'
    )
    untagged = filters.BooleanFilter(method="by_untagged")
    category_id = filters.UuidFilter(method="by_category", help_text="With its subcategories.")
    uncategorized = filters.BooleanFilter("category", "isnull")
    kind = filters.ChoicesFilter(
        [*CategoryKind.values, NO_KIND],
        method="by_kinds",
        help_text="Any of `expense`, `income`, `transfer` and `none`, joined by commas.",
    )
    account = filters.TextFilter(method="by_label", help_text="An account's name or alias.")
    accounts = filters.TextsFilter(method="by_label", help_text="Any of these accounts.")
    no_account = filters.BooleanFilter("account_key", "isnull")
    merchant = filters.TextFilter(method="by_label", help_text="A merchant's name or alias.")
    merchants = filters.TextsFilter(method="by_label", help_text="Any of these merchants.")
    no_merchant = filters.BooleanFilter("merchant_key", "isnull")
    date = filters.DateFilter(method="on_day", help_text="This day alone.")
    locals()["from"] = filters.DateFilter(method="since", help_text="The first day, inclusive.")
    to = filters.DateFilter(method="until", help_text="The last day, inclusive.")
    search = filters.SearchFilter(
        method="by_text", help_text="Part of the description or notes, in any case or accent."
    )
    words = filters.WordsFilter(
        method="by_words", help_text="Whole words of the description or notes: all, in any order."
    )
    min_amount = filters.AmountFilter("amount", "gte")
    max_amount = filters.AmountFilter("amount", "lte")
    currency = CurrencyFilter(help_text="An ISO 4217 code, in any case.")
    billable = filters.BooleanFilter(method="by_billable")
    invoiced = filters.BooleanFilter("invoiced_at", "isnull", exclude=True)
    approved = filters.BooleanFilter("approved_at", "isnull", exclude=True)
    user_id = filters.IdFilter(method="by_user")
    import_id = filters.IdFilter(method="by_import")
    split_id = filters.IdFilter(help_text="The parts of this split.")
    external_id = filters.TextFilter(help_text="Exactly this.")
    source_url = filters.TextFilter(help_text="Exactly this.")
    updated_since = TimeFilter(
        "updated_at", "gte", help_text="Made or changed at this time or later."
    )

    def given_values(self, data: Mapping[str, Json]) -> dict[str, Json]:
        for name in data.keys() & MEANT:
            if MEANT[name] not in data:
                raise refusal(name, f"is not a filter (did you mean {MEANT[name]}?)")
        return super().given_values(data)

    def filter_queryset(self, queryset: QuerySet) -> QuerySet:
        return in_list_order(super().filter_queryset(queryset))

    def by_tags(self, entries: QuerySet, name: str, ids: list[int]) -> QuerySet:
        tags = rows_by_id(Tag, self.family_id, ids, name)
        return having_any(entries, {tag.pk: tag.entries_count for tag in tags})

    def by_query(self, entries: QuerySet, name: str, query: str) -> QuerySet:
        with blaming(name):
            return matching_query(entries, self.family_id, query)

    def by_untagged(self, entries: QuerySet, name: str, untagged: bool) -> QuerySet:
        links = Link.objects.filter(entry=OuterRef("pk"))
        return entries.filter(whether(Exists(links), not untagged))

    def by_category(self, entries: QuerySet, name: str, uuid: UUID) -> QuerySet:
        (category,) = rows_by_id(Category, self.family_id, [uuid], name)
        return entries.filter(category_id__among=Category.branch(category.pk))

    def by_kinds(self, entries: QuerySet, name: str, kinds: list[str]) -> QuerySet:
        return entries.filter(of_kinds(self.family_id, kinds))

    def by_label(self, entries: QuerySet, name: str, given: str | list[str]) -> QuerySet:
        label, names = Label(name.removesuffix("s")), filters.TextsFilter.parse(given)
        if not all(map(tidy_name, names)):
            raise refusal(name, "can't be blank", "blank")
        return entries.filter((f"{label.key_field}__among", label.keys(self.family_id, names)))

    def on_day(self, entries: QuerySet, name: str, day: datetime.date) -> QuerySet:
        return in_list_order(entries).filter(list_date=day)

    def since(self, entries: QuerySet, name: str, day: datetime.date) -> QuerySet:
        return in_list_order(entries).filter(list_date__gte=day)

    def until(self, entries: QuerySet, name: str, day: datetime.date) -> QuerySet:
        return in_list_order(entries).filter(list_date__lte=day)

    def by_text(self, entries: QuerySet, name: str, key: str) -> QuerySet:
        return entries.filter(has_phrase("description_key", key) | has_phrase("notes_key", key))

    def by_words(self, entries: QuerySet, name: str, words: list[str]) -> QuerySet:
        # A word's quick test goes before any other's slow one.
        for word in words if len(words) > 1 else ():
            entries = self.by_text(entries, name, word_units(word)[0])
        return entries.filter(*map(mentions, words))

    def by_billable(self, entries: QuerySet, name: str, billable: bool) -> QuerySet:
        unbillable = Tag.objects.filter(family_id=self.family_id, billable=False)
        links = Link.objects.filter(entry=OuterRef("pk"), tag__billable=False)
        if not unbillable.exists():
            return entries if billable else entries.none()
        return entries.filter(whether(Exists(links), not billable))

    def by_user(self, entries: QuerySet, name: str, user_id: int) -> QuerySet:
        theirs = Entry.objects.filter(family_id=self.family_id, user_id=user_id)
        is_member = Membership.user_ids(self.family_id).filter(user_id=user_id).exists()
        with blaming(name):
            # Someone who has left the family is still known by their entries.
            if not (is_member or theirs.exists()):
                raise missing()
        return entries.filter(user_id=user_id)

    def by_import(self, entries: QuerySet, name: str, import_id: int) -> QuerySet:
        rows_by_id(Import, self.family_id, [import_id], name)
        return entries.filter(imported_by_id=import_id)


def choose_entries(family_id: int, values: Mapping[str, Json]) -> QuerySet:
    """The family's entries that match these filters, in list order."""
    entries = Entry.objects.filter(family_id=family_id)
    return EntryFilter(values, entries, family_id=family_id).chosen()


def choose_for_change(family_id: int, values: Mapping[str, Json]) -> QuerySet:
    """The entries of a request's `filter`. It refuses any slip, which might choose them all."""
    if not values:
        raise refusal("filter", "can't be empty", "blank")
    with renaming({}, prefix="filter."):
        for name in values:
            if name not in EntryFilter.base_filters:
                raise refusal(excerpt(name), "is not a filter")
        entries = choose_entries(family_id, values)
        for name in ("search", "words"):
            if name in values and not filters.SearchFilter.parse(values[name]):
                raise refusal(name, "can't be blank", "blank")
        return entries
