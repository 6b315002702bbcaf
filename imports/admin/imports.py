from collections.abc import Mapping

from django.contrib import admin
from django.contrib.admin.utils import flatten
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render

from accounts.base.admin.display import count_link, page_url
from accounts.base.admin.fields import sound_ids
from accounts.base.admin.forms import show_refusal
from accounts.base.admin.resubmission import id_added_before
from core import limits
from core.errors import TooLarge
from core.text import excerpt
from entries.models import Entry, Import
from entries.models.labels import ACCOUNT
from history.admin.operations import announce_operation, undo_control
from history.admin.undoable import UndoableAdmin
from imports.admin.file_preview import FilePreview, rows_digest
from imports.admin.profiles import described
from imports.admin.upload import UploadForm
from imports.importer import Result, import_file
from imports.problems import Unfinished
from imports.profiles.profile import Profile
from imports.reading.files import TOO_LARGE

BALANCES = {
    True: "The amounts agree with the file's balances",
    False: "The amounts do not agree with the file's balances",
    None: "None were checked",
}
READ_ANEW = (
    "Since its preview, another import has changed how this file is read. "
    "It has not been imported yet: check it, and import it again."
)


class ImportAdmin(UndoableAdmin):
    list_display = ["file", "profile", "rows", "added", "skipped", "family", "created_at"]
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

    def get_readonly_fields(self, request: HttpRequest, obj: Import | None = None) -> list[str]:
        return flatten(self.fields)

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
        if int(request.META.get("CONTENT_LENGTH") or 0) > limits.IMPORT_BYTES + limits.MIB:
            raise TooLarge(f"The file {TOO_LARGE}")
        form = UploadForm(request)
        outcome, note = self.submit_file(request, form) if form.is_valid() else (None, "")
        is_script = request.headers.get("X-Requested-With") == "XMLHttpRequest"
        if isinstance(outcome, Import):
            announce_operation(request, outcome.pk)
            url = self.ending_url(request, outcome)
            # A script that followed a redirect would use up the message that it leads to.
            return JsonResponse({"id": outcome.pk, "url": url}) if is_script else redirect(url)
        file = FilePreview(form, outcome, note) if form.is_bound else None
        if is_script:
            return render(request, "admin/imports/file.html", {"file": file, "form": form})
        accounts = ACCOUNT.names(form.family.pk)
        template = "admin/imports/upload.html"
        return self.page(request, template, form, title="Import", file=file, accounts=accounts)

    def submit_file(
        self, request: HttpRequest, form: UploadForm
    ) -> tuple[Import | Result | Unfinished | None, str]:
        """The import, or else what to show and why a file that was confirmed is not imported."""
        if "confirm" not in request.POST:
            return self.attempt(form, dry_run=True), ""
        # The answer to the first time may have been lost.
        with transaction.atomic():
            earlier = self.get_object(request, id_added_before(request) or "")
        if earlier and not earlier.operation.undone_at:
            return earlier, ""
        # A file before it may have made a profile that fits it too.
        if seen := request.POST.get("previewed_rows"):
            now = self.attempt(form, dry_run=True)
            if not isinstance(now, Result) or rows_digest(now) != seen:
                return now, READ_ANEW
        if not isinstance(done := self.attempt(form, dry_run=False), Result):
            return done, ""
        self.log_addition(request, done.report, [])
        return done.report, ""

    def attempt(self, form: UploadForm, *, dry_run: bool) -> Result | Unfinished | None:
        file = form.cleaned_data["file"]
        file.seek(0)
        try:
            return import_file(form.family, file, form.options(dry_run=dry_run), filename=file.name)
        except Unfinished as question:
            return question
        except ValidationError as error:
            show_refusal(form, error)
            return None

    def ending_url(self, request: HttpRequest, last: Import) -> str:
        """Where to go after this file and those that were imported with it."""
        ids = [last.pk, *sound_ids(request.POST.getlist("_earlier"))]
        reports = Import.objects.filter(family_id=last.family_id, pk__among=ids, created__gt=0)
        if len(reports) < 2:
            return self.admin_site.after_import_url(reports[0] if reports else last)  # type: ignore[attr-defined]
        unsorted = Entry.objects.filter(
            imported_by__in=[each.pk for each in reports], category=None
        )
        route = "entries_entry_review" if unsorted.exists() else "entries_entry_changelist"
        return page_url(route, family=last.family_id)

    def file(self, report: Import) -> str:
        return str(report)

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
        if report.settings:
            return described(Profile.from_json(report.settings))
        return f"In the format {report.format}"
