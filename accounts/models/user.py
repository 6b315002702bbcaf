from functools import cached_property
from typing import Any, ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.core.validators import EmailValidator
from django.db import models, transaction
from django.utils import timezone

from accounts.models.family import Family
from accounts.writes import families_write
from core.checked import CheckedModel, CheckedQuerySet

SHOWN_FIELDS = ("email", "first_name", "last_name")


def tidy_email(email: str) -> str:
    return email.strip().lower()


class UserManager(BaseUserManager["User"]):
    def get_queryset(self) -> CheckedQuerySet["User"]:
        return CheckedQuerySet(self.model, using=self._db)

    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(email=tidy_email(username or ""))

    def create_user(self, email: str, password: str | None = None, **fields: Any) -> "User":
        user = self.model(email=email, **fields)
        user.set_password(password)
        user.save()
        return user

    def create_superuser(self, email: str, password: str | None = None) -> "User":
        return self.create_user(email, password, is_superuser=True)


class User(CheckedModel, AbstractBaseUser):
    """A login. What it may do follows from its memberships, not from Django's permissions."""

    email = models.CharField(
        max_length=254,
        unique=True,
        validators=[EmailValidator("must be an email address")],
        error_messages={"unique": "has already been taken"},
    )
    first_name = models.CharField(max_length=150, blank=True)
    last_name = models.CharField(max_length=150, blank=True)
    is_active = models.BooleanField(
        "active", default=True, help_text="An inactive user can't log in, and their keys stop."
    )
    is_superuser = models.BooleanField(
        "superuser", default=False, help_text="Sees and changes every family in the admin."
    )
    created_at = models.DateTimeField(default=timezone.now, editable=False)

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = EMAIL_FIELD = "email"

    clean_email = staticmethod(tidy_email)

    def save(self, **options: Any) -> None:
        self.full_clean(exclude=["password"])
        # Cached answers name owners and authors, even in families that they have left.
        renamed = (
            User.objects.filter(pk=self.pk)
            .exclude(**{name: getattr(self, name) for name in SHOWN_FIELDS})
            .exists()
        )
        families = Family.objects.values_list("pk", flat=True) if renamed else []
        with transaction.atomic(), families_write(families):
            super().save(**options)

    @property
    def full_name(self) -> str:
        return f"{self.first_name} {self.last_name}".strip()

    @cached_property
    def is_staff(self) -> bool:
        return self.is_superuser or self.memberships.exists()

    def has_perm(self, perm: str, obj: Any = None) -> bool:
        return self.is_active and self.is_superuser

    def has_module_perms(self, app_label: str) -> bool:
        return self.is_active and self.is_staff
