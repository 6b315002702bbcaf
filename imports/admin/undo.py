from django.db.models import F
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern, reverse
from django.utils.http import urlencode

from history.admin.operations import OperationAdmin, undo_url, way_back
from history.admin.undoable import undo_note
from history.models import Kind, Operation
from imports.undo import UndoPlan


class ConfirmingOperationAdmin(OperationAdmin):
    """Asks before it undoes an import, which may take away work done by hand."""

    def get_urls(self) -> list[URLPattern]:
        confirm = self.route("<object_id>/undo/confirm/", self.confirm_view, "confirm_undo")
        return [confirm, *super().get_urls()]

    def undo_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        operation = self.editable_operation(request, object_id)
        if "post" in request.POST or not is_standing_import(operation):
            return super().undo_view(request, object_id)
        url = reverse("admin:history_operation_confirm_undo", args=[operation.pk])
        return redirect(f"{url}?{urlencode({'back': way_back(request)})}")

    def confirm_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        operation = self.editable_operation(request, object_id)
        if not is_standing_import(operation):
            return redirect("admin:history_operation_changelist")
        plan = UndoPlan(operation)
        return self.page(
            request,
            "admin/imports/undo.html",
            title="Undo this import?",
            operation=operation,
            action=undo_url(operation.pk),
            removed=plan.removed.count(),
            edited=plan.removed.filter(updated_at__gt=F("created_at")).count(),
            kept=plan.kept.count(),
            tags=len(plan.tag_ids()),
            categories=len(plan.category_ids()),
            note=undo_note(),
            back=way_back(request),
        )


def is_standing_import(operation: Operation) -> bool:
    return operation.kind == Kind.IMPORT and operation.undoable
