from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest

from accounts.actors import current_actor
from accounts.base.admin.actions import ActionAdmin
from accounts.base.admin.scoped import FamilyRowAdmin
from core.text import counted
from history.admin.operations import undo_url
from history.services import listed_operations


def undo_note() -> str:
    if not settings.UNDO_DAYS:
        return "This can't be undone."
    return f"You can undo this for {counted(settings.UNDO_DAYS, 'day')}."


class UndoableAdmin(ActionAdmin, FamilyRowAdmin):
    def announce(self, request: HttpRequest, text: str = "") -> None:
        """After an operation, its own summary, with a button that undoes it."""
        if (operation_id := current_actor().operation_id) is None:
            super().announce(request, text)
            return
        operation = listed_operations().get(pk=operation_id)
        # The template of messages makes a button of a message's extra tag.
        button = undo_url(operation_id) if operation.undoable else ""
        messages.success(request, f"{operation.summary}.", extra_tags=button)
