from django.db.models import Q, QuerySet

from accounts.base.serializers import rows_by_id
from core.filters import BooleanFilter, ChoiceFilter, IdFilter, SearchFilter, StrictFilterSet
from tags.models import Folder

SORT_COLUMNS = {
    "name": "sort_key",
    "created_at": "created_at",
    "updated_at": "updated_at",
    "entries_count": "entries_count",
}


class TagFilter(StrictFilterSet):
    search = SearchFilter("search_key", help_text="Part of a name or alias, in any case or accent.")
    folder_id = IdFilter(method="in_folder", help_text="Only the tags directly in this folder.")
    billable = BooleanFilter()
    unused = BooleanFilter(method="by_use", help_text="Whether no entry has the tag.")
    archived = ChoiceFilter(["true", "false", "all"], method="by_archived")
    sort = ChoiceFilter(
        [sign + name for name in SORT_COLUMNS for sign in ("", "-")], method="order"
    )

    defaults = {"archived": "false"}

    def in_folder(self, tags: QuerySet, name: str, folder_id: int) -> QuerySet:
        return tags.filter(folder=rows_by_id(Folder, self.family_id, [folder_id], name)[0])

    def by_use(self, tags: QuerySet, name: str, unused: bool) -> QuerySet:
        return tags.filter(Q(entries_count=0) if unused else Q(entries_count__gt=0))

    def by_archived(self, tags: QuerySet, name: str, archived: str) -> QuerySet:
        return tags if archived == "all" else tags.filter(archived=archived == "true")

    def order(self, tags: QuerySet, name: str, sort: str) -> QuerySet:
        sign = "-" if sort.startswith("-") else ""
        return tags.order_by(sign + SORT_COLUMNS[sort.lstrip("-")], sign + "id")
