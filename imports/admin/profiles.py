from datetime import datetime

from django.db.models import Max, QuerySet
from django.http import HttpRequest

from accounts.base.admin.actions import ActionAdmin
from accounts.base.admin.scoped import FamilyRowAdmin
from imports.models import ImportProfile
from imports.profiles.profile import Profile


def described(settings: object) -> str:
    """A profile's settings in words, one to a line."""
    return "\n".join(f"{name}: {text}" for name, text in Profile.from_json(settings).describe())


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
        return super().get_queryset(request).annotate(used_at=Max("imports__created_at"))

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def delete_note(self) -> str:
        return "Entries stay, and the next such file is a new layout. This can't be undone."

    def format(self, row: ImportProfile) -> str:
        return row.value.format

    def last_used(self, row: ImportProfile) -> datetime | None:
        return vars(row)["used_at"]

    def how_files_are_read(self, row: ImportProfile) -> str:
        return described(row.settings)

    def to_change_it(self, row: ImportProfile) -> str:
        return "Choose a file on the import page, change what is wrong in its preview, and import."
