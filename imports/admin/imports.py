from typing import Any

from django.contrib import admin
from django.core.exceptions import PermissionDenied, ValidationError
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect

from accounts.base.admin.display import count_link
from accounts.base.admin.forms import show_refusal
from core import limits
from core.errors import TooLarge
from core.text import excerpt
from entries.models import Import
from history.admin.operations import undo_control
from history.admin.undoable import UndoableAdmin
from imports.admin.upload import UploadForm
from imports.importer import Result, import_file
from imports.problems import BadRow, OptionNeeded
from imports.reading.files import TOO_LARGE

BALANCES = {
    True: "The amounts agree with the file's balances",
    False: "The amounts do not agree with the file's balances",
    None: "None were checked",
}


class ImportAdmin(UndoableAdmin):
    list_display = ["file", "format", "rows", "added", "skipped", "family", "created_at"]
    list_select_related = ["family", "operation"]
    search_fields = ["filename"]
    ordering = ["-operation_id"]
    actions = []
    fields = [
        *("family", "filename", "format", "created_at", "rows", "added", "skipped"),
        *("balances", "new_tags", "new_categories", "warning_list"),
    ]

    def get_list_display(self, request: HttpRequest) -> Any:
        def undo(report: Import) -> str:
            return undo_control(request, report.operation)

        return [*super().get_list_display(request), undo]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        return self.fields

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def search(self, rows: QuerySet, text: str) -> QuerySet:
        return rows.filter(filename__icontains=excerpt(text.strip(), 255))

    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> Any:
        """Each step sends the file again, so no node has to keep it in between."""
        if not self.has_add_permission(request):
            raise PermissionDenied
        if int(request.META.get("CONTENT_LENGTH") or 0) > limits.IMPORT_BYTES + limits.MIB:
            raise TooLarge(f"The file {TOO_LARGE}")
        form, is_confirmed = UploadForm(request), "confirm" in request.POST
        result = self.attempt(form, dry_run=not is_confirmed) if form.is_valid() else None
        if result and is_confirmed:
            self.announce(request)
            url = self.admin_site.after_import_url(result.report)  # type: ignore[attr-defined]
            # A script that followed a redirect would use up the message that it leads to.
            is_script = request.headers.get("X-Requested-With") == "XMLHttpRequest"
            return JsonResponse({"url": url}) if is_script else redirect(url)
        return self.upload_page(request, form, result)

    def attempt(self, form: UploadForm, *, dry_run: bool) -> Result | None:
        file = form.cleaned_data["file"]
        try:
            return import_file(form.family, file, form.options(dry_run=dry_run), filename=file.name)
        except OptionNeeded as question:
            form.ask(question)
        except BadRow as error:
            form.question, form.asked = (
                error.messages[0].rsplit(" Correct it", 1)[0],
                ["skip_invalid"],
            )
        except ValidationError as error:
            show_refusal(form, error)
        return None

    def upload_page(
        self, request: HttpRequest, form: UploadForm, result: Result | None
    ) -> HttpResponse:
        rows = result.first_rows if result else []
        names = [name for name in rows[0] if any(row[name] for row in rows)] if rows else []
        notices, headers = (result.notices, result.headers) if result else ([], [])
        remedies = [form.mend(notice, headers) for notice in notices if notice.option]
        return self.page(
            request,
            "admin/imports/upload.html",
            form,
            title="Import a file",
            result=result,
            balances=BALANCES[result.report.balances_agree] if result else "",
            remedies=remedies,
            warnings=[notice.sentence for notice in notices if not notice.option],
            headings=names,
            first_rows=[[excerpt(row[name], 80) for name in names] for row in rows],
        )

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
