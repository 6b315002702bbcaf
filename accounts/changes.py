"""The one place where a write says which rows it made, changed or deleted."""

from collections.abc import Collection
from uuid import UUID

from django.db import connection
from django.db.models import QuerySet
from django.utils import timezone

from accounts.signals import rows_changed
from core.checked import CheckedModel
from core.sql import update_column


def record_changes(
    model: type[CheckedModel],
    family_id: int,
    rows: QuerySet | Collection[int | UUID],
    *,
    touch: bool = True,
) -> int:
    """Moves the rows' `updated_at`, and puts them in the change feed. Gives their number.

    Call it inside the family's write. `rows` is a queryset of the model, or distinct public ids.
    `touch=False` is for rows that are deleted, or that were written with their time.
    """
    ids = (
        rows.order_by().values_list(model.public_id, flat=True)
        if isinstance(rows, QuerySet)
        else rows
    )
    if not (ids := list(ids)):
        return 0
    if touch:
        now = connection.ops.adapt_datetimefield_value(timezone.now())
        update_column(model, "updated_at", now, where=model.public_id, among=ids)
    rows_changed.send(model, family_id=family_id, ids=ids)
    return len(ids)
