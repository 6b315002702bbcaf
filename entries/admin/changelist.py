"""The list of entries. It pages by cursor and counts only so far, so its size does not matter."""

from urllib.parse import urlencode

from django.contrib.admin.views.main import ChangeList
from django.db.models import QuerySet
from django.http import HttpRequest

from accounts.base.admin.access import admin_access
from core.text import counted
from entries.admin.display import duration, for_display, money
from entries.admin.filter_form import EntryFilterForm
from entries.models import Entry
from entries.paging import NEWEST_FIRST, sorted_page, write_cursor
from entries.totals import Totals, compute_totals

COUNTED_ENTRIES = 1_000
# A family with no more than this is always counted and added up in full.
SMALL_FAMILY = 25_000
SORTED_COLUMNS = {"day": "date", "quantity": "amount"}
KIND_LABELS = {"expense": "Expenses", "income": "Income", "transfer": "Transfers"}


def is_small(family_id: int) -> bool:
    return not Entry.objects.filter(family_id=family_id)[SMALL_FAMILY:].exists()


def ids_of(entries: QuerySet) -> list[int]:
    return list(entries.values_list("pk", flat=True))


def first_ids(entries: QuerySet) -> list[int]:
    """The ids of as many entries as are counted, and one more if there are more."""
    return ids_of(entries[: COUNTED_ENTRIES + 1])


def how_many(ids: list[int]) -> str:
    words = counted(min(len(ids), COUNTED_ENTRIES), "entry", "entries")
    return f"more than {words}" if len(ids) > COUNTED_ENTRIES else words


def labelled_sums(totals: Totals) -> list[tuple[str, str]]:
    """The sum, with its parts if entries of several kinds would cancel out in it."""
    kinds = [(KIND_LABELS[str(kind)], total) for (kind,), total in totals.groups if total.scaled]
    sums = [
        (label, " and ".join(money(amount, currency) for currency, amount in total.amounts.items()))
        for label, total in [("Sum", totals.total), *(kinds if len(kinds) > 1 else ())]
    ]
    return [pair for pair in [*sums, ("Time", duration(totals.total.minutes))] if pair[1]]


class EntryChangeList(ChangeList):
    filter_params: dict[str, list[str]]

    def get_queryset(
        self, request: HttpRequest, exclude_parameters: list | None = None
    ) -> QuerySet:
        self.choice = EntryFilterForm(request)
        return self.choice.entries()

    def get_ordering_field_columns(self) -> dict:
        """The one column that the list is sorted by: the one that was clicked last."""
        names = dict(enumerate(self.list_display))
        columns = super().get_ordering_field_columns().items()
        return dict([item for item in columns if names.get(item[0]) in SORTED_COLUMNS][:1])

    def sort(self) -> str:
        for index, direction in self.get_ordering_field_columns().items():
            return ("-" if direction == "desc" else "") + SORTED_COLUMNS[
                str(self.list_display[index])
            ]
        return NEWEST_FIRST

    def get_results(self, request: HttpRequest) -> None:
        # Django's links to other orders start from these, and a cursor holds for one order only.
        self.filter_params.pop("cursor", None)
        cursor, sort, size = request.GET.get("cursor"), self.sort(), self.list_per_page
        ids = sorted_page(self.queryset, COUNTED_ENTRIES + 1, sort, cursor, ids_of)
        self.result_list = for_display(ids[:size])
        # Past the first page there are always more to select than are shown.
        self.result_count = len(ids) + bool(cursor)
        self.show_admin_actions = bool(ids)
        self.add_up(first_ids(self.queryset) if cursor else ids, is_asked="sum" in request.GET)

        family = {"family": self.choice.family.pk}
        self.filters = f"?{urlencode(family | self.choice.query)}"
        self.can_edit = admin_access(request).can_edit(self.choice.family.pk)
        self.turns = ("Newest", "Older") if sort == NEWEST_FIRST else ("First", "Next")
        self.first_url = cursor and self.get_query_string(family)
        self.next_url = len(ids) > size and self.get_query_string(
            family | {"cursor": write_cursor(self.result_list[-1], sort), "sum": None}
        )

    def add_up(self, ids: list[int], *, is_asked: bool) -> None:
        """Sets the count and the sums. Many entries of a large family wait until someone asks."""
        family_id = self.choice.family.pk
        self.summary, self.sums = how_many(ids), []
        if len(ids) <= COUNTED_ENTRIES:
            entries = Entry.objects.filter(pk__among=ids)
        elif is_asked or is_small(family_id):
            entries = self.queryset
        else:
            self.sum_url = self.get_query_string({"family": family_id, "sum": "all"})
            return
        if ids:
            totals = compute_totals(family_id, entries, ["kind"])
            self.summary = counted(totals.total.entries, "entry", "entries")
            self.sums = labelled_sums(totals)
