from datetime import datetime

from django.db.models import OuterRef, QuerySet, Subquery
from django.http import HttpRequest
from django.utils.html import format_html, format_html_join

from accounts.base.admin.actions import ActionAdmin
from accounts.base.admin.scoped import FamilyRowAdmin
from entries.models import Import
from imports.models import ImportProfile
from imports.profiles.profile import Profile


def described(profile: Profile) -> str:
    """Its settings, as HTML."""
    lines = format_html_join("", "<div><b>{}:</b> {}</div>", profile.describe())
    return format_html("<div>{}</div>", lines)


class ImportProfileAdmin(ActionAdmin, FamilyRowAdmin):
    """An import makes a profile, and its preview is where to change how files are read."""

    list_display = ["name", "account", "format", "last_used", "family"]
    list_select_related = ["family"]
    search_fields = ["name_key"]
    ordering = ["sort_key"]
    actions = ["delete_selected"]
    fields = ["family", "name", "how_files_are_read", "to_change_it"]
    readonly_fields = ["how_files_are_read", "to_change_it"]

    def get_queryset(self, request: HttpRequest) -> QuerySet:
        imports = Import.objects.filter(profile=OuterRef("pk")).order_by("-pk")
        rows = super().get_queryset(request)
        return rows.annotate(used_at=Subquery(imports.values("created_at")[:1]))

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def delete_note(self) -> str:
        return "Entries stay, and the next such file is a new layout. This can't be undone."

    def format(self, row: ImportProfile) -> str:
        return row.value.format

    def last_used(self, row: ImportProfile) -> datetime | None:
        return vars(row)["used_at"]

    def how_files_are_read(self, row: ImportProfile) -> str:
        return described(row.value)

    def to_change_it(self, row: ImportProfile) -> str:
        return "Choose a file on the import page, change what is wrong in its preview, and import."
