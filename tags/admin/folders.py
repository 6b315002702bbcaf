from typing import Any

from django.contrib import admin
from django.db.models import Count, OuterRef, QuerySet, Subquery
from django.http import HttpRequest
from django.utils.html import format_html

from accounts.base.admin.actions import ActionAdmin
from accounts.base.admin.display import count_link
from accounts.base.admin.scoped import FamilyRowAdmin
from accounts.base.admin.trees import TreeChangeList, indented, tree_order
from core import limits
from core.filters import SearchFilter
from tags.icons import icon_svg
from tags.models import Folder, Tag


class FolderAdmin(ActionAdmin[Folder], FamilyRowAdmin[Folder]):
    changelist_class = TreeChangeList
    list_display = ["folder", "tag_count", "family"]
    list_select_related = ["__".join(["parent"] * (limits.FOLDER_DEPTH - 1)), "family"]
    search_fields = ["name_key"]
    sortable_by = ()
    ordering = tree_order(limits.FOLDER_DEPTH)  # type: ignore[assignment]
    fields = ["family", "name", "parent"]

    def get_queryset(self, request: HttpRequest) -> QuerySet:
        tags = Tag.objects.filter(folder=OuterRef("pk")).values("folder")
        count = Subquery(tags.annotate(count=Count("*")).values("count"))
        return super().get_queryset(request).annotate(tags_count=count)

    def search(self, rows: QuerySet, text: str) -> QuerySet:
        """Searches in Python, as a folder's only key without accents is bytes."""
        wanted = SearchFilter.parse(text).encode()
        keys = rows.order_by().values_list("pk", "sort_key")
        return rows.filter(pk__among=[pk for pk, key in keys if wanted in bytes(key)])

    def delete_note(self) -> str:
        return "The tags and folders inside them stay, and move up. This can't be undone."

    def folder(self, folder: Folder) -> str:
        label = format_html('<span class="folder">{}{}</span>', icon_svg("folder"), folder.name)
        return indented(folder, label)

    @admin.display(description="tags")
    def tag_count(self, folder: Any) -> str:
        query = {"family": folder.family_id, "folder": folder.pk, "archived": "all"}
        return count_link(folder.tags_count, "tags_tag_changelist", **query)
