"""The list of entries. It pages by cursor and counts only so far, so its size does not matter."""

from typing import Any

from django.contrib.admin.views.main import ChangeList
from django.db.models import QuerySet
from django.http import HttpRequest

from core.text import counted
from entries.admin.display import for_display
from entries.admin.filter_form import EntryFilterForm
from entries.paging import after, read_cursor, write_cursor

COUNTED_ENTRIES = 1_000


def first_ids(entries: QuerySet) -> list[int]:
    """One pass gives both a page and a count."""
    return list(entries.values_list("pk", flat=True)[: COUNTED_ENTRIES + 1])


def how_many(ids: list[int]) -> str:
    words = counted(min(len(ids), COUNTED_ENTRIES), "entry", "entries")
    return f"more than {words}" if len(ids) > COUNTED_ENTRIES else words


class EntryChangeList(ChangeList):
    def get_queryset(self, request: HttpRequest, exclude_parameters: Any = None) -> QuerySet:
        self.choice = EntryFilterForm(request)
        return self.choice.entries()

    def get_results(self, request: HttpRequest) -> None:
        cursor = request.GET.get("cursor")
        ids = first_ids(after(self.queryset, *read_cursor(cursor)) if cursor else self.queryset)
        self.result_list = for_display(ids[: self.list_per_page])
        # Past the first page there are always more to select than are shown.
        self.result_count = len(ids) + bool(cursor)
        self.show_admin_actions = bool(ids)
        self.summary = how_many(ids) + (" from here on" if cursor else "")
        self.filters = self.get_query_string({"family": self.choice.family.pk, "cursor": None})
        self.newest_url = cursor and self.filters
        self.older_url = len(ids) > self.list_per_page and (
            f"{self.filters}&cursor={write_cursor(self.result_list[-1])}"
        )

    def get_ordering_field_columns(self) -> Any:
        return {}
