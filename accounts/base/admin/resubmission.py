"""Recognises a form that is sent twice, as by a double click on Save, or by Back and Save.

Each page has a random id, so two forms that were filled in alike still differ. The form's digest
is kept in the admin's log, which is written in the same transaction as the row.
"""

from django.contrib.admin.models import ADDITION, LogEntry
from django.http import HttpRequest
from django.utils.crypto import salted_hmac

from accounts.base.admin.access import admin_access
from accounts.models import User

FORM_ID = "form_id"


def form_digest(request: HttpRequest) -> str:
    """A digest of what was filled in, whichever of the Save buttons sent it."""
    fields = sorted(
        (name, sorted(values))
        for name, values in request.POST.lists()
        if not name.startswith(("_", "csrf"))
    )
    return salted_hmac(__name__, ascii([request.path, fields]), algorithm="sha256").hexdigest()


def id_added_before(request: HttpRequest) -> str | None:
    """The id of the row that this very form has added. Call it in the transaction of the add."""
    if FORM_ID not in request.POST:
        return None
    # The second of two requests waits here until the first has committed.
    user = User.objects.select_for_update(no_key=True).get(pk=admin_access(request).user.pk)
    additions = LogEntry.objects.filter(user=user, action_flag=ADDITION)
    earlier = additions.filter(change_message__contains=form_digest(request))
    return earlier.values_list("object_id", flat=True).first()
