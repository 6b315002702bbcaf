from collections.abc import Iterator, Sequence
from typing import Self

from django.core.exceptions import ValidationError
from django.db import models

from accounts.abstract_models import Clash, FamilyModel
from accounts.models.user import User


class Role(models.TextChoices):
    EDITOR = "editor"
    VIEWER = "viewer"


class Membership(FamilyModel):
    user = models.ForeignKey(User, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=6, choices=Role, default=Role.EDITOR)

    class Meta:
        verbose_name = "member"
        constraints = [
            models.UniqueConstraint(fields=["family", "user"], name="membership_unique"),
            models.CheckConstraint(
                condition=models.Q(role__in=Role.values), name="membership_role"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.user} in {self.family}"

    @classmethod
    def user_ids(cls, family_id: int) -> models.QuerySet:
        return cls.objects.filter(family_id=family_id).values_list("user_id", flat=True)

    @classmethod
    def clean_many(cls, rows: Sequence[Self]) -> Iterator[Clash]:
        members = set(cls.user_ids(rows[0].family_id))
        for row in rows:
            if row.stored and row.has_changed("user_id"):
                # The member's keys would pass to someone who never asked for them.
                yield Clash(row, "user", ValidationError("can't be changed", "invalid"))
            elif row.has_changed("user_id") and row.user_id in members:
                yield Clash(row, "user", ValidationError("is already a member", "taken"))
