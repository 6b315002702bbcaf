from django.conf import settings
from django.http import HttpRequest

from accounts.actors import current_actor
from accounts.base.admin.actions import ActionAdmin
from accounts.base.admin.scoped import FamilyRowAdmin
from core.text import counted
from history.admin.operations import announce_operation


def undo_note() -> str:
    if not settings.UNDO_DAYS:
        return "This can't be undone."
    return f"You can undo this for {counted(settings.UNDO_DAYS, 'day')}."


class UndoableAdmin(ActionAdmin, FamilyRowAdmin):
    def announce(self, request: HttpRequest, text: str = "", count: int | None = None) -> None:
        """Shows the summary of the request's operation with an Undo button, or else the text."""
        if (operation_id := current_actor().operation_id) is None:
            super().announce(request, text, count)
        else:
            announce_operation(request, operation_id)
