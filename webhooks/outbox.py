"""The database's side of delivery: which webhooks may have something to send, and what."""

from datetime import datetime
from typing import NamedTuple

from django.db.models import Q, QuerySet
from django.utils import timezone

from sync.cursors import read_cursor
from sync.log import PositionLost, check_kept
from webhooks.attempts import move_cursor
from webhooks.messages import Message, feed_message, trial_message
from webhooks.models import Webhook


class Status(NamedTuple):
    """What a poll sees of a webhook. While it is the same, one with nothing to send has nothing."""

    revision: int
    cursor: str
    retry_at: datetime | None
    test_asked_at: datetime | None


def is_due() -> Q:
    return Q(enabled=True) & (Q(retry_at=None) | Q(retry_at__lte=timezone.now()))


def active_webhooks() -> QuerySet[Webhook]:
    wanted = is_due() | Q(test_asked_at__isnull=False)
    return Webhook.objects.filter(wanted, membership__user__is_active=True)


class Outbox:
    def __init__(self) -> None:
        # By webhook: its family, and the cursor of the last page that this process read for it.
        self.sent: dict[int, tuple[int, str]] = {}

    def statuses(self) -> dict[int, Status]:
        rows = active_webhooks().values_list("pk", "family__revision", *Status._fields[1:])
        return {pk: Status(*values) for pk, *values in rows}

    def next_for(self, webhook_id: int) -> tuple[Webhook, Message] | None:
        self.notice_rollback(webhook_id)
        if (webhook := active_webhooks().filter(pk=webhook_id).first()) is None:
            return None
        if webhook.test_asked_at:
            return webhook, trial_message(webhook, webhook.test_asked_at)
        message = feed_message(webhook)
        self.sent[webhook_id] = (webhook.family_id, message.cursor)
        if message.type == "changes" and not message.size:
            if message.cursor != webhook.cursor:  # Past changes to lists that it does not want.
                move_cursor(webhook, message.cursor)
            return None
        return webhook, message

    def notice_rollbacks(self) -> None:
        """Checks every webhook after a fault of the database, as another process may take over."""
        for webhook_id in list(self.sent):
            self.notice_rollback(webhook_id)
        self.sent.clear()

    def notice_rollback(self, webhook_id: int) -> None:
        """Marks a webhook for a reset if the database has lost changes that were sent to it."""
        if webhook_id in self.sent:
            family_id, text = self.sent[webhook_id]
            cursor = read_cursor(text)
            try:
                check_kept(family_id, cursor.seen or cursor.position.mark)
            except PositionLost:
                Webhook.objects.filter(pk=webhook_id).update_unchecked(cursor="")
                del self.sent[webhook_id]
