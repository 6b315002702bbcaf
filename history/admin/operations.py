from django.contrib import messages
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern, reverse
from django.utils.formats import localize
from django.utils.html import format_html
from django.views.decorators.http import require_POST

from accounts.actors import current_actor
from accounts.base.admin.access import admin_access
from accounts.base.admin.actions import reporting_refusal
from accounts.base.admin.display import badge, local_url
from accounts.base.admin.filters import OptionFilter
from accounts.base.admin.scoped import Columns, ScopedAdmin
from history import services
from history.models import Kind, Operation


def undo_url(operation_id: int) -> str:
    return reverse("admin:history_operation_undo", args=[operation_id])


def announce_operation(request: HttpRequest, operation_id: int) -> None:
    """Shows the operation's summary, with a button that undoes it."""
    operation = services.listed_operations().get(pk=operation_id)
    # The template of messages makes a button of a message's extra tag.
    button = undo_url(operation_id) if operation.undoable else ""
    messages.success(request, f"{operation.summary}.", extra_tags=button)


def undo_report(operation: Operation) -> str:
    """What to say of an operation that `undo` has just given back."""
    if operation.undo_changed:
        return f"Undone: {operation.summary}."
    return (
        f"The undo changed nothing: {operation.summary}. "
        "What it did has been replaced since, and the later changes stay."
    )


def way_back(request: HttpRequest) -> str:
    """The page on which the undo was asked for."""
    origin = (
        request.POST.get("back") or request.GET.get("back") or request.headers.get("Referer", "")
    )
    return local_url(request, origin) or reverse("admin:history_operation_changelist")


def undo_control(request: HttpRequest, operation: Operation) -> str:
    """An Undo button, or a badge that says why there is none. It needs a form with a CSRF token."""
    if operation.undone_at:
        return badge("Undone, with no change" if operation.undo_changed is False else "Undone")
    if operation.expired:
        return badge("Final")
    if not admin_access(request).can_edit(operation.family_id):
        return ""
    button = '<button class="button" formaction="{}" aria-label="Undo: {}">Undo</button>'
    return format_html(button, undo_url(operation.pk), operation.summary)


class KindFilter(OptionFilter):
    title = parameter_name = "kind"
    options = {kind.value: (kind.label.capitalize(), Q(kind=kind)) for kind in Kind}


class OperationAdmin(ScopedAdmin):
    list_display = ["what", "who", "family", "when"]
    list_display_links = None
    list_select_related = ["user", "family"]
    list_filter = [KindFilter]
    search_fields = ["summary"]
    sortable_by = ()
    fields = readonly_fields = ("what", "who", "family", "when", "undone_at")

    def get_queryset(self, request: HttpRequest) -> QuerySet:
        return admin_access(request).limit(services.listed_operations())

    def get_list_display(self, request: HttpRequest) -> Columns[Operation]:
        def undo(operation: Operation) -> str:
            return undo_control(request, operation)

        return [*super().get_list_display(request), undo]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Operation | None = None) -> bool:
        return False

    def changelist_view(
        self, request: HttpRequest, extra_context: dict[str, str] | None = None
    ) -> HttpResponse:
        return super().changelist_view(request, {"title": "History"})

    def get_urls(self) -> list[URLPattern]:
        undo = self.route("<object_id>/undo/", require_POST(self.undo_view), "undo")
        return [undo, *super().get_urls()]

    def editable_operation(self, request: HttpRequest, object_id: str) -> Operation:
        if (operation := self.get_object(request, object_id)) is None:
            raise Operation.not_found()
        admin_access(request).check_editor(operation.family_id)
        return operation

    def undo_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        operation = self.editable_operation(request, object_id)
        with reporting_refusal(request):
            self.announce_undo(request, services.undo(operation))
        return redirect(way_back(request))

    def announce_undo(self, request: HttpRequest, operation: Operation) -> None:
        if operation_id := current_actor().operation_id:
            # The undo of an import is an operation itself.
            announce_operation(request, operation_id)
        else:
            level = messages.SUCCESS if operation.undo_changed else messages.WARNING
            messages.add_message(request, level, undo_report(operation))

    def what(self, operation: Operation) -> str:
        return operation.summary

    def who(self, operation: Operation) -> str:
        return operation.user.email if operation.user else "A command"

    def when(self, operation: Operation) -> str:
        return localize(operation.created_at)
