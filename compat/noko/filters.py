"""Noko's filters. An unknown id matches nothing, where the native API would refuse it."""

from datetime import UTC, date, datetime, time
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import QuerySet

from core import filters, limits, parsing
from core.names import name_key, search_key, tidy_name
from entries.filters import EntryFilter as NativeEntryFilter
from entries.filters import TimeFilter
from entries.query.compiler import has_any, having_any, in_list_order
from tags.models import Tag

ANY_TAG = "combination of"


class NameFilter(filters.SearchFilter):
    @staticmethod
    def parse(value: object) -> str:
        return name_key(tidy_name(parsing.parse_search(value)))


class IdsFilter(filters.IdsFilter):
    def __init__(self, column: str | None = None, **options: Any) -> None:
        super().__init__(column, "among", **{"help_text": "Ids, joined by commas.", **options})

    @staticmethod
    def parse(value: object) -> list[int]:
        try:
            return parsing.parse_ids(value)
        except ValidationError:
            raise parsing.invalid("must be ids, joined by commas") from None


class FirstDayFilter(filters.DateFilter):
    @staticmethod
    def parse(value: object) -> datetime:
        return datetime.combine(parsing.parse_date(value), time.min, UTC)


class LastDayFilter(filters.DateFilter):
    @staticmethod
    def parse(value: object) -> datetime:
        return datetime.combine(parsing.parse_date(value), time.max, UTC)


class LastTimeFilter(TimeFilter):
    """An upper bound that includes all of its second, or of its day if it has no time."""

    @staticmethod
    def parse(value: object) -> datetime:
        if parsing.DATE_FORM.fullmatch(str(value)):
            return LastDayFilter.parse(value)
        return parsing.parse_time(value).replace(microsecond=time.max.microsecond)


class TagFilter(filters.StrictFilterSet):
    name = NameFilter("name_key", help_text="Part of the name, in any case.")
    billable = filters.BooleanFilter()


class ProjectFilter(filters.StrictFilterSet):
    name = NameFilter("name_key", help_text="Part of the name, in any case.")
    enabled = filters.BooleanFilter(method="all_or_none", help_text="Every project is.")
    billable = filters.BooleanFilter(method="all_or_none", help_text="Every project is.")
    billing_increment = filters.IdFilter(method="by_increment", help_text="Every project's is 1.")
    project_group_ids = IdsFilter(method="by_groups", help_text="No project has a group.")

    def all_or_none(self, projects: QuerySet, name: str, wanted: bool) -> QuerySet:
        return projects if wanted else projects.none()

    def by_increment(self, projects: QuerySet, name: str, minutes: int) -> QuerySet:
        return self.all_or_none(projects, name, minutes == 1)

    def by_groups(self, projects: QuerySet, name: str, ids: list[int]) -> QuerySet:
        return projects.none()


class UserFilter(filters.StrictFilterSet):
    name = filters.SearchFilter(method="by_name", help_text="Part of it, in any case or accent.")
    email = filters.SearchFilter("email", help_text="Part of it, in any case.")
    role = filters.ChoiceFilter(["supervisor", "leader", "coworker", "contractor"])
    state = filters.ChoiceFilter(
        ["active", "disabled", "pending", "suspended", "all"], method="by_state"
    )

    def by_name(self, users: QuerySet, name: str, key: str) -> QuerySet:
        """Searches names in Python: a family has few members, and they have no search key."""
        return users.filter(pk__among=[u.pk for u in users if key in search_key(u.full_name)])

    def by_state(self, users: QuerySet, name: str, state: str) -> QuerySet:
        return users if state == "all" else users.filter(state=state)


class EntryFilter(filters.StrictFilterSet):
    """Noko's filters of entries. The tags come first, as they choose the column of the dates."""

    tag_ids = IdsFilter(method="by_tags")
    tag_filter_type = filters.ChoiceFilter(
        ["and", ANY_TAG], method="unfiltered", help_text="All of `tag_ids`, or any of them."
    )
    user_ids = IdsFilter("user_id")
    project_ids = IdsFilter("category_id")
    import_ids = IdsFilter("imported_by_id")
    invoice_ids = IdsFilter(method="by_invoices", help_text="No entry has an invoice.")
    approved_by_ids = IdsFilter("approved_by_id")
    description = filters.SearchFilter("description_key", help_text="Part of it, in any case.")
    billable = filters.BooleanFilter(method="natively")
    invoiced = filters.BooleanFilter("invoiced_at", "isnull", exclude=True)
    locals()["from"] = filters.DateFilter(method="natively", help_text="Inclusive, as all are.")
    to = filters.DateFilter(method="natively")
    invoiced_at_from = FirstDayFilter("invoiced_at", "gte")
    invoiced_at_to = LastDayFilter("invoiced_at", "lte")
    approved_at_from = FirstDayFilter("approved_at", "gte")
    approved_at_to = LastDayFilter("approved_at", "lte")
    updated_from = TimeFilter("updated_at", "gte")
    updated_to = LastTimeFilter("updated_at", "lte")

    defaults = {"tag_filter_type": "and"}

    def filter_queryset(self, queryset: QuerySet) -> QuerySet:
        return in_list_order(super().filter_queryset(queryset))

    def by_tags(self, entries: QuerySet, name: str, ids: list[int]) -> QuerySet:
        tags = Tag.objects.filter(family_id=self.family_id, pk__among=ids)
        counts = dict(tags.values_list("pk", "entries_count"))
        if self.data["tag_filter_type"] == ANY_TAG:
            return having_any(entries, counts)
        if len(counts) < len(ids) or len(ids) > limits.TAGS_ON_ENTRY:
            return entries.none()
        rarest, *others = sorted(counts, key=counts.__getitem__)
        entries = having_any(entries, {rarest: counts[rarest]})
        return entries.filter(*(has_any([tag_id]) for tag_id in others))

    def unfiltered(self, entries: QuerySet, name: str, value: str) -> QuerySet:
        return entries

    def by_invoices(self, entries: QuerySet, name: str, ids: list[int]) -> QuerySet:
        return entries.none()

    def natively(self, entries: QuerySet, name: str, value: bool | date) -> QuerySet:
        values = {name: self.data[name]}
        return NativeEntryFilter(values, entries, family_id=self.family_id).chosen()
