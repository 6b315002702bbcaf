import secrets
from hashlib import sha256
from typing import Any, ClassVar

from django.core.validators import MinValueValidator
from django.db import models
from django.utils import timezone

from accounts.models.membership import Membership, Role
from accounts.permissions import check_permissions, expand, parse_permissions
from core.checked import CheckedModel, CheckedQuerySet
from core.errors import InsufficientScope, refusal

KEY_PREFIX = "tw_"
VISIBLE_LENGTH = len(KEY_PREFIX) + 8


def digest_of(secret: str) -> str:
    """A key's SHA-256. Its 256 random bits cannot be guessed, so it needs no salt or slow hash."""
    return sha256(secret.encode(errors="replace")).hexdigest()


class Scope(models.TextChoices):
    READ = "read", "Read"
    READ_WRITE = "read_write", "Read and write"


class ApiKeyManager(models.Manager.from_queryset(CheckedQuerySet)):  # type: ignore[misc]
    def issue(self, **fields: Any) -> tuple["ApiKey", str]:
        """The new key, and its secret, which is not kept."""
        key = self.model(**fields)
        secret = key.make_secret()
        key.save()
        return key, secret


class ApiKey(CheckedModel):
    membership = models.ForeignKey(Membership, models.CASCADE, "keys", verbose_name="member")
    name = models.CharField(max_length=100, blank=True, help_text="What the key is for.")
    scope = models.CharField(max_length=10, choices=Scope, default=Scope.READ)
    permissions = models.JSONField(
        null=True,
        blank=True,
        help_text="Such as entries:add or tags:*. With none, the key has all of the family's data.",
    )
    expires_at = models.DateTimeField(null=True, blank=True)
    rate_limit = models.PositiveIntegerField(
        null=True, blank=True, validators=[MinValueValidator(1)], help_text="Requests an hour."
    )
    prefix = models.CharField(max_length=VISIBLE_LENGTH, editable=False)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    created_at = models.DateTimeField(default=timezone.now, editable=False)
    revoked_at = models.DateTimeField(null=True, editable=False)
    last_used_at = models.DateTimeField(null=True, editable=False)
    # The rate limit's current hour: when it ends, in seconds since 1970, and its requests so far.
    hour_ends = models.BigIntegerField(default=0, editable=False)
    hour_requests = models.BigIntegerField(default=0, editable=False)

    objects: ClassVar[ApiKeyManager] = ApiKeyManager()

    clean_permissions = staticmethod(parse_permissions)

    class Meta:
        verbose_name = "key"
        constraints = [
            models.CheckConstraint(condition=models.Q(scope__in=Scope.values), name="key_scope"),
        ]

    def __str__(self) -> str:
        return f"{self.name} ({self.prefix}…)" if self.name else f"{self.prefix}…"

    def save(self, **options: Any) -> None:
        self.full_clean(validate_unique=False, validate_constraints=False)
        if not self._state.adding and options.get("update_fields") is None:
            # A revocation, or a request's count, may have come since this instance was read.
            options["update_fields"] = ["name", "scope", "permissions", "expires_at", "rate_limit"]
        super().save(**options)

    def clean(self) -> None:
        is_viewer = self.membership_id is not None and self.membership.role == Role.VIEWER
        # An editor who becomes a viewer keeps their keys, which then only read.
        as_stored = ApiKey.objects.filter(pk=self.pk, scope=self.scope)
        if is_viewer and self.scope != Scope.READ and not as_stored.exists():
            raise refusal("scope", "must be read, because this member is a viewer")

    def check_covers(self, key: "ApiKey") -> None:
        """Refuses a key that is wider, longer-lived or less limited than this one."""
        check_permissions(self.allowed, sorted(key.allowed))
        if self.expires_at and not (key.expires_at and key.expires_at <= self.expires_at):
            raise InsufficientScope("This key can't make one that expires later than itself")
        if self.rate_limit and not (key.rate_limit and key.rate_limit <= self.rate_limit):
            raise InsufficientScope("This key can't make one with a higher rate limit than its own")

    @property
    def allowed(self) -> frozenset[str]:
        return expand(tuple(self.permissions) if self.permissions else None)

    def make_secret(self) -> str:
        """Gives a new key its secret. Only this instance has it, as `secret`."""
        self.secret = secret = KEY_PREFIX + secrets.token_hex(32)
        self.prefix, self.digest = secret[:VISIBLE_LENGTH], digest_of(secret)
        return secret

    def revoke(self) -> None:
        self.revoked_at = self.revoked_at or timezone.now()
        ApiKey.objects.filter(pk=self.pk, revoked_at=None).update_unchecked(
            revoked_at=self.revoked_at
        )
