"""What a webhook is sent next. Nothing is queued: each message is read from the feed."""

from datetime import datetime
from functools import partial
from hashlib import sha256
from typing import NamedTuple

from core.json import dumps
from sync.cursors import cursor_at_end, read_cursor, write_cursor
from sync.feed import next_page
from sync.log import PositionLost
from sync.serializers import ChangesSerializer
from webhooks.models import Webhook

PAGE_SIZE = 200


class Message(NamedTuple):
    type: str
    id: str
    body: bytes
    # The webhook's cursor once the receiver has accepted this.
    cursor: str
    # How many rows and deletions it has.
    size: int = 0


def message_for(
    webhook: Webhook, kind: str, time: datetime, cursor: str, size: int = 0, **content: dict
) -> Message:
    """A message whose id is a hash of all that it says, so that only a true repeat shares it."""
    body = dumps({"type": kind, "timestamp": time, **content})
    origin = f"{webhook.pk} {webhook.cursor} {cursor} {time.isoformat()} "
    return Message(
        kind, f"msg_{sha256(origin.encode() + body).hexdigest()[:32]}", body, cursor, size
    )


def trial_message(webhook: Webhook, asked_at: datetime) -> Message:
    return message_for(webhook, "test", asked_at, webhook.cursor)


def reset_message(webhook: Webhook) -> Message:
    end = cursor_at_end(webhook.family_id)
    return message_for(webhook, "reset", end.position.time, write_cursor(end))


def feed_message(webhook: Webhook) -> Message:
    """The next page that has any of its lists, an empty one at the log's end, or a reset."""
    if not webhook.cursor:
        return reset_message(webhook)
    page_after = partial(next_page, webhook.family_id, size=PAGE_SIZE, lists=webhook.lists)
    try:
        page = page_after(read_cursor(webhook.cursor))
        while page.more and not page.ids:
            page = page_after(page.next)
    except PositionLost:
        return reset_message(webhook)
    data, size = ChangesSerializer(page).data, sum(map(len, page.ids.values()))
    return message_for(webhook, "changes", page.next.position.time, data["next"], size, data=data)
