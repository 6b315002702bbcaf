from secrets import randbits
from typing import Any

from django.db import models
from django.dispatch import receiver

from accounts.models import Family
from accounts.signals import rows_changed
from entries.models.rule import Rule


def new_version() -> int:
    return randbits(63)


class RuleVersion(models.Model):
    """A number that is replaced whenever a family's rules change, so that workers can cache them.

    It is random: after a rollback or a restore, a counter would come to stand for other rules.
    """

    family = models.OneToOneField(Family, models.CASCADE, primary_key=True)
    number = models.BigIntegerField(default=new_version)


@receiver(rows_changed, sender=Rule)
def renew_version(family_id: int, **signal: Any) -> None:
    if not RuleVersion.objects.filter(family_id=family_id).update(number=new_version()):
        RuleVersion.objects.create(family_id=family_id)
