"""Sure's filters. An unknown id matches nothing, where the native API would refuse it."""

from collections.abc import Mapping
from contextlib import suppress
from decimal import Decimal
from uuid import UUID

from django.core.exceptions import ValidationError
from django.db.models import QuerySet

from accounts.models import Family
from categories.filters import CategoryFilter as NativeCategoryFilter
from categories.models import Category
from compat.sure.accounts import in_accounts
from compat.sure.ids import accounts_by_uuid, parse_row_id
from core import fields, filters
from core.json import Json
from core.parsing import UUID_FORM, parse_choice, parse_text
from entries.filters import EntryFilter
from entries.query.compiler import having_any, in_list_order
from tags.models import Tag

# Stands for a malformed id: an empty list would be taken for no filter.
NOTHING = UUID(int=0)
TYPES = ["income", "expense"]
ANY_OF = "Any of these. Repeat it for each, with or without `[]` after its name."


class UuidsFilter(filters.TextsFilter):
    json_schema = filters.TextsFilter.json_schema | {"items": fields.Uuid.json_schema}

    @staticmethod
    def parse(value: Json) -> list:
        texts = filters.TextsFilter.parse(value)
        return [UUID(text) if UUID_FORM.fullmatch(text) else NOTHING for text in texts]


class UuidFilter(UuidsFilter):
    json_schema = fields.Uuid.json_schema


class AmountFilter(filters.AmountFilter):
    """Takes Sure's sign, by which an expense is positive."""

    json_schema = {"type": "number"}

    @staticmethod
    def parse(value: object) -> Decimal:
        return -filters.AmountFilter.parse(value)


class TypeFilter(filters.ParsedFilter):
    json_schema = {"type": "string", "enum": TYPES}

    @staticmethod
    def parse(value: Json) -> str:
        return parse_choice(parse_text(value).lower(), TYPES)


class SureFilterSet(filters.StrictFilterSet):
    def __init__(self, data: Mapping[str, Json], queryset: QuerySet, *, family: Family) -> None:
        super().__init__(data, queryset, family_id=family.pk)
        self.family = family


class CategoryFilter(SureFilterSet):
    roots_only = filters.BooleanFilter(method="roots", help_text="Leave out subcategories.")
    parent_id = UuidFilter("parent__uuid", "among", help_text="Only this one's subcategories.")

    roots = NativeCategoryFilter.roots


class TransactionFilter(SureFilterSet):
    """Filters of transactions. The tags come first, as they choose the column of the dates."""

    tag_ids = UuidsFilter(method="by_tags", help_text=ANY_OF)
    account_id = UuidFilter(method="by_accounts")
    account_ids = UuidsFilter(method="by_accounts", help_text=ANY_OF)
    category_id = UuidFilter(method="by_categories", help_text="Without its subcategories.")
    category_ids = UuidsFilter(method="by_categories", help_text=ANY_OF)
    merchant_id = UuidFilter(method="by_merchants", help_text="No transaction has a merchant.")
    merchant_ids = UuidsFilter(method="by_merchants", help_text=ANY_OF)
    start_date = filters.DateFilter(method="since", help_text="The first day, inclusive.")
    end_date = filters.DateFilter(method="until", help_text="The last day, inclusive.")
    min_amount = AmountFilter("amount", "lte", help_text="An expense is positive.")
    max_amount = AmountFilter("amount", "gte", help_text="An expense is positive.")
    type = TypeFilter(method="by_type", help_text="By sign.")
    search = filters.SearchFilter(method="by_text", help_text="Part of the name or notes.")

    since, until, by_text = EntryFilter.since, EntryFilter.until, EntryFilter.by_text

    def filter_queryset(self, queryset: QuerySet) -> QuerySet:
        return in_list_order(super().filter_queryset(queryset))

    def by_tags(self, entries: QuerySet, name: str, uuids: list[UUID]) -> QuerySet:
        ids = []
        for uuid in uuids:
            with suppress(ValidationError):
                ids.append(parse_row_id(self.family, "tag", uuid))
        tags = Tag.objects.filter(family=self.family, pk__among=ids)
        return having_any(entries, dict(tags.values_list("pk", "entries_count")))

    def by_accounts(self, entries: QuerySet, name: str, uuids: list[UUID]) -> QuerySet:
        known = accounts_by_uuid(self.family)
        return entries.filter(in_accounts([known[uuid] for uuid in uuids if uuid in known]))

    def by_categories(self, entries: QuerySet, name: str, uuids: list[UUID]) -> QuerySet:
        categories = Category.objects.filter(family=self.family, uuid__among=uuids)
        return entries.filter(category_id__among=list(categories.values_list("pk", flat=True)))

    def by_merchants(self, entries: QuerySet, name: str, uuids: list[UUID]) -> QuerySet:
        return entries.none()

    def by_type(self, entries: QuerySet, name: str, kind: str) -> QuerySet:
        return entries.filter(amount__gt=0) if kind == "income" else entries.filter(amount__lte=0)
