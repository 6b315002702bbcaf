from collections.abc import Iterator, Sequence
from typing import Any, Self

from django.core.exceptions import ValidationError
from django.db import models
from django.utils import timezone

from accounts.abstract_models import Clash, FamilyModel
from accounts.actors import current_actor, require
from accounts.models import Membership
from core.errors import Forbidden
from core.parsing import invalid, parse_choices
from sync.cursors import cursor_at_end, write_cursor
from sync.lists import LISTS
from webhooks.addresses import URL_LENGTH, check_url, looking_ahead
from webhooks.signatures import new_secret

WEBHOOKS_IN_FAMILY = 20


def all_lists() -> list[str]:
    return list(LISTS)


class Webhook(FamilyModel):
    """A URL that is sent a family's changes, on behalf of one member."""

    membership = models.ForeignKey(Membership, models.CASCADE, "+", verbose_name="member")
    url = models.CharField("URL", max_length=URL_LENGTH)
    lists = models.JSONField(default=all_lists)
    enabled = models.BooleanField(default=True)
    # Kept as it is, because each delivery is signed with it.
    secret = models.CharField(max_length=100, default=new_secret, editable=False)
    # When a test was asked for that has not been sent yet.
    test_asked_at = models.DateTimeField(null=True, editable=False)

    # How delivery stands. It writes these outside the family's turn, and so retires no cache.
    # The feed's cursor, up to which the receiver has accepted. Empty if it is owed a reset.
    cursor = models.CharField(max_length=200, editable=False)
    failures = models.PositiveIntegerField(default=0, editable=False)
    retry_at = models.DateTimeField(null=True, editable=False)
    disabled_reason = models.CharField(max_length=100, blank=True, editable=False)
    # The last attempts, newest first. Each is a `webhooks.attempts.Attempt` as an object.
    deliveries = models.JSONField(default=list, editable=False)

    derived_fields = ("cursor", "failures", "retry_at", "disabled_reason", "deliveries")
    most_in_family = WEBHOOKS_IN_FAMILY

    class Meta:
        # A family's list.
        indexes = [models.Index(fields=["family", "id"], name="webhook_of_family")]

    def __str__(self) -> str:
        """Names the host alone: the rest of a URL may be a secret, and this goes into logs."""
        return f"Webhook to {self.url.partition('//')[2].partition('/')[0].partition('?')[0]}"

    def save(self, **options: Any) -> None:
        is_new_url = self.url != self._loaded.get("url")
        with looking_ahead(self.url if is_new_url else None):
            super().save(**options)

    clean_url = staticmethod(check_url)

    def clean_lists(self, lists: list[str]) -> list[str]:
        if not (wanted := parse_choices(lists, LISTS)):
            raise invalid("must name at least one list")
        return [name for name in LISTS if name in wanted]

    @classmethod
    def clean_many(cls, rows: Sequence[Self]) -> Iterator[Clash]:
        yield from super().clean_many(rows)
        for row in rows:
            if row.stored and row.has_changed("membership_id"):
                yield Clash(row, "membership", ValidationError("can't be changed", "invalid"))

    @classmethod
    def pre_save(cls, rows: Sequence[Self]) -> None:
        super().pre_save(rows)
        for row in rows:
            row.check_actor()
            if row.stored is None:
                row.cursor = write_cursor(cursor_at_end(row.family_id))
            elif row.enabled and (row.has_changed("enabled") or row.has_changed("url")):
                row.failures, row.retry_at, row.disabled_reason = 0, None, ""

    def check_actor(self) -> None:
        """Refuses a change by another member, who could leave and go on being sent the data."""
        actor = current_actor()
        if not (actor.unrestricted or actor.user_id == self.membership.user_id):
            raise Forbidden("Only its own member can change a webhook")
        require(*(f"{name}:view" for name in self.lists))

    def rotate_secret(self) -> None:
        self.secret = new_secret()
        self.save()

    def ask_for_test(self) -> None:
        self.test_asked_at = timezone.now()
        self.save()
