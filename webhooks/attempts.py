"""What an attempt leaves in its webhook's row: the cursor, the next try and a line of history."""

import logging
from datetime import timedelta
from typing import NamedTuple

from django.db.transaction import atomic
from django.utils import timezone

from webhooks.messages import Message
from webhooks.models import Webhook
from webhooks.sending import Outcome

log = logging.getLogger("tagwell")

KEPT_DELIVERIES = 20
FIRST_DELAY = timedelta(seconds=5)
LONGEST_DELAY = timedelta(hours=1)
GIVE_UP_AFTER = timedelta(days=3)
GONE = 410


class Attempt(NamedTuple):
    sent_at: str
    type: str
    size: int
    status: int | None
    error: str


def delay_after(failures: int) -> timedelta:
    return min(FIRST_DELAY * 3 ** min(failures - 1, 10), LONGEST_DELAY)


def has_failed_for_long(failures: int) -> bool:
    """Whether the waits between the tries add up to three days. Downtime does not count."""
    return sum(map(delay_after, range(1, failures)), timedelta()) >= GIVE_UP_AFTER


@atomic
def record_attempt(webhook: Webhook, message: Message, outcome: Outcome) -> None:
    """Stores how an attempt went. What a member has changed since `webhook` was read stays."""
    now, own = timezone.now(), Webhook.objects.filter(pk=webhook.pk)
    attempt = Attempt(f"{now:%Y-%m-%dT%H:%M:%SZ}", message.type, message.size, *outcome)
    own.update_unchecked(deliveries=[attempt._asdict(), *webhook.deliveries][:KEPT_DELIVERIES])
    if message.type == "test":
        own.filter(test_asked_at=webhook.test_asked_at).update_unchecked(test_asked_at=None)
        if not outcome.error:  # The receiver is back, so what waits for it need wait no longer.
            own.update_unchecked(retry_at=None)
    elif not outcome.error:
        own.update_unchecked(failures=0, retry_at=None)
        move_cursor(webhook, message.cursor)
    else:
        record_failure(webhook, outcome)


def move_cursor(webhook: Webhook, cursor: str) -> None:
    Webhook.objects.filter(pk=webhook.pk, cursor=webhook.cursor).update_unchecked(cursor=cursor)


def record_failure(webhook: Webhook, outcome: Outcome) -> None:
    now, failures = timezone.now(), webhook.failures + 1
    same = Webhook.objects.filter(pk=webhook.pk, url=webhook.url)
    if outcome.status == GONE:
        reason = "The receiver answered 410 Gone"
    elif has_failed_for_long(failures):
        reason = f"Deliveries failed for {GIVE_UP_AFTER.days} days"
    else:
        same.update_unchecked(failures=failures, retry_at=now + delay_after(failures))
        return
    if same.update_unchecked(enabled=False, disabled_reason=reason, retry_at=None, updated_at=now):
        log.warning("Webhook %s is now disabled. %s", webhook.pk, reason)
