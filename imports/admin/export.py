from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponseBase
from django.urls import URLPattern

from core.errors import BadRequest
from entries.admin.entries import EntryAdmin
from entries.admin.filter_form import EntryFilterForm
from imports.export import export_response


class ExportingEntryAdmin(EntryAdmin):
    """Adds the export to the list of entries, as a link and as an action."""

    actions = [*EntryAdmin.actions[:-1], "export", "delete_selected"]
    change_list_template = "admin/imports/entry_list.html"

    def get_urls(self) -> list[URLPattern]:
        return [self.route("export/", self.export_view, "export"), *super().get_urls()]

    def export_view(self, request: HttpRequest) -> HttpResponseBase:
        choice = EntryFilterForm(request)
        entries = choice.entries()
        if choice.errors:
            raise BadRequest(str(next(iter(choice.errors.values()))[0]).removesuffix("."))
        return export_response(entries)

    @admin.action(description="Export as CSV")
    def export(self, request: HttpRequest, entries: QuerySet) -> HttpResponseBase:
        return export_response(entries)
