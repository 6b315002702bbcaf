from collections.abc import Mapping

from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render

from accounts.base.admin.display import count_link, page_url
from accounts.base.admin.fields import sound_ids
from accounts.base.admin.resubmission import id_added_before
from core.text import excerpt
from entries.models import Entry, Import
from entries.models.labels import ACCOUNT
from history.admin.operations import announce_operation, undo_control
from history.admin.undoable import UndoableAdmin
from imports.admin.file_preview import FilePreview
from imports.admin.profiles import described
from imports.admin.upload import UploadForm
from imports.views import check_upload_size

BALANCES = {
    True: "The amounts agree with the file's balances",
    False: "The amounts do not agree with the file's balances",
    None: "None were checked",
}


class ImportAdmin(UndoableAdmin):
    list_display = ["__str__", "profile", "rows", "added", "skipped", "family", "created_at"]
    list_select_related = ["family", "operation", "profile"]
    search_fields = ["filename"]
    ordering = ["-operation_id"]
    actions = []
    fields = [
        *("family", "filename", "created_at", "rows", "added", "skipped", "balances"),
        *("new_tags", "new_categories", "warning_list", "profile", "how_it_was_read"),
    ]

    def get_list_display(self, request: HttpRequest) -> list:
        def undo(report: Import) -> str:
            return undo_control(request, report.operation)

        return [*super().get_list_display(request), undo]

    def has_change_permission(self, request: HttpRequest, obj: Import | None = None) -> bool:
        return False

    def search(self, rows: QuerySet, text: str) -> QuerySet:
        return rows.filter(filename__icontains=excerpt(text.strip(), 255))

    def add_view(
        self, request: HttpRequest, form_url: str = "", extra_context: Mapping | None = None
    ) -> HttpResponse:
        """Previews or imports one file. Each step sends it again, so no node has to keep it."""
        if not self.has_add_permission(request):
            raise PermissionDenied
        check_upload_size(request)
        form = UploadForm(request)
        is_script = request.headers.get("X-Requested-With") == "XMLHttpRequest"
        if "confirm" in request.POST and (report := self.import_once(request, form)):
            announce_operation(request, report.pk)
            url = ending_url(report, sound_ids(request.POST.getlist("_earlier")))
            # A script that followed a redirect would use up the message that it leads to.
            return JsonResponse({"id": report.pk, "url": url}) if is_script else redirect(url)
        file = FilePreview(form) if form.is_bound else None
        if is_script:
            return render(request, "admin/imports/file.html", {"file": file, "form": form})
        accounts = ACCOUNT.names(form.family.pk)
        template = "admin/imports/upload.html"
        return self.page(request, template, form, title="Import", file=file, accounts=accounts)

    def import_once(self, request: HttpRequest, form: UploadForm) -> Import | None:
        """The form's import, perhaps an earlier one whose answer was lost. None if it fails."""
        with transaction.atomic():
            earlier = self.get_object(request, id_added_before(request) or "")
        if earlier and not earlier.operation.undone_at:
            return earlier
        if not form.attempt(dry_run=False):
            return None
        self.log_addition(request, form.run.report, [])
        return form.run.report

    def added(self, report: Import) -> str:
        query = {"family": report.family_id, "import_id": report.pk}
        return count_link(report.created, "entries_entry_changelist", **query)

    def balances(self, report: Import) -> str:
        return BALANCES[report.balances_agree]

    def new_tags(self, report: Import) -> str:
        return ", ".join(report.tags_created) or "None"

    def new_categories(self, report: Import) -> str:
        return ", ".join(report.categories_created) or "None"

    @admin.display(description="warnings")
    def warning_list(self, report: Import) -> str:
        return "\n".join(report.warnings) or "None"

    def how_it_was_read(self, report: Import) -> str:
        """Before release 1.2, only the format was kept."""
        return described(report.settings) if report.settings else f"In the format {report.format}"


def ending_url(last: Import, earlier_ids: list[int]) -> str:
    """Where importing these files ends: at what they left to review, or else at what they added."""
    reports = Import.objects.filter(family_id=last.family_id, pk__among=[last.pk, *earlier_ids])
    if not (ids := list(reports.filter(created__gt=0).values_list("pk", flat=True))):
        return page_url("entries_import_changelist", family=last.family_id)
    is_unsorted = Entry.objects.filter(imported_by__in=ids, category=None).exists()
    route = "entries_entry_review" if is_unsorted else "entries_entry_changelist"
    only = {"import_id": ids[0]} if len(ids) == 1 else {}
    return page_url(route, family=last.family_id, **only)
