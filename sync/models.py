from django.db import models
from django.utils import timezone

from accounts.models import Family


class Change(models.Model):
    """Some rows of one model that a write made, changed or deleted.

    It holds ids alone. The feed reads the rows as they are now, and one that it does not find has
    been deleted. A family's writes take turns, so its changes commit in the order of their ids.
    """

    family = models.ForeignKey(Family, models.CASCADE, "+", db_index=False, db_constraint=False)
    # The model's name, such as "entry". Empty in the change with which a family's log starts.
    model = models.CharField(max_length=20, blank=True)
    # Public ids, joined by spaces. Many share a change, so that a merge or an import adds few.
    row_ids = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        indexes = [
            # What follows a cursor.
            models.Index(fields=["family", "id"], name="change_in_order"),
        ]
