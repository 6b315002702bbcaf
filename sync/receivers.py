from typing import Any
from uuid import UUID

from django.db.models import Model
from django.db.models.signals import post_save
from django.dispatch import receiver

from accounts.models import Family
from accounts.signals import rows_changed
from categories.models import Category
from entries.models import Entry, Rule
from history.models import Operation
from sync import log
from sync.models import Change
from tags.models import Folder, Tag


@receiver(post_save, sender=Family)
def start_log(instance: Family, created: bool, **signal: Any) -> None:
    if created:
        Change.objects.create(family=instance)


@receiver(rows_changed, sender=Folder)
@receiver(rows_changed, sender=Tag)
@receiver(rows_changed, sender=Category)
@receiver(rows_changed, sender=Rule)
@receiver(rows_changed, sender=Entry)
def log_rows(sender: type[Model], family_id: int, ids: list[int | UUID], **signal: Any) -> None:
    log.append(family_id, str(sender._meta.model_name), ids)


@receiver(rows_changed, sender=Operation)
def forget_old_changes(family_id: int, **signal: Any) -> None:
    """Trims the log with each operation, so that an ordinary write pays nothing for it."""
    log.forget_old(family_id)
