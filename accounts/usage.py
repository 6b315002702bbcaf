"""A key's last use and its rate limit. Neither is a family write, and neither holds up a read.

SQLite has one writer at a time. While another has it, what this process could not write stays
here, still counts, and goes in with a later request.
"""

import time
from collections import Counter
from datetime import datetime
from threading import Lock
from typing import Any

from django.db import OperationalError
from django.db.models import Case, F, Q, When
from django.db.transaction import atomic
from django.utils import timezone
from rest_framework.request import Request
from rest_framework.throttling import BaseThrottle

from accounts.authentication import Caller
from accounts.models import ApiKey
from core.errors import RateLimited
from core.lock_waits import waiting_at_most

HOUR = 3600
# Long enough for ordinary writes to pass, which keeps the count exact across workers.
COUNT_WAIT_SECONDS = 0.25

_lock = Lock()
_unrecorded_uses: dict[int, datetime] = {}
_uncounted: Counter[int] = Counter()


def record_use(caller: Caller) -> None:
    if caller.use_is_unrecorded:
        _unrecorded_uses[caller.key_id] = timezone.now()
    if not _unrecorded_uses:
        return
    with waiting_at_most(0):
        for key_id, when in list(_unrecorded_uses.items()):
            earlier = Q(last_used_at=None) | Q(last_used_at__lt=when)
            try:
                ApiKey.objects.filter(earlier, pk=key_id).update_unchecked(last_used_at=when)
            except OperationalError:
                return
            _unrecorded_uses.pop(key_id, None)


def count_request(key_id: int) -> tuple[int, int]:
    """The key's requests in its current hour, this one included, and the seconds that remain."""
    now, key = int(time.time()), ApiKey.objects.filter(pk=key_id)
    state = key.values_list("hour_requests", "hour_ends")
    with _lock:
        backlog = _uncounted.pop(key_id, 0)
    running, more = Q(hour_ends__gt=now), backlog + 1
    try:
        with waiting_at_most(0 if backlog else COUNT_WAIT_SECONDS), atomic():
            key.update_unchecked(
                hour_requests=Case(When(running, F("hour_requests") + more), default=more),
                hour_ends=Case(When(running, F("hour_ends") + 0), default=now + HOUR),
            )
            requests, ends = state.first() or (more, now + HOUR)
    except OperationalError:
        with _lock:
            _uncounted[key_id] += more
            more = _uncounted[key_id]
        requests, ends = state.filter(running).first() or (0, now + HOUR)
        requests += more
    return requests, ends - now


class KeyUsage(BaseThrottle):
    def allow_request(self, request: Request, view: Any) -> bool:
        caller: Caller = view.caller
        record_use(caller)
        if caller.rate_limit is not None:
            requests, seconds = count_request(caller.key_id)
            view.own_headers |= {
                "X-RateLimit-Limit": str(caller.rate_limit),
                "X-RateLimit-Remaining": str(max(caller.rate_limit - requests, 0)),
                "X-RateLimit-Reset": str(seconds),
            }
            if requests > caller.rate_limit:
                raise RateLimited(
                    f"This key is limited to {caller.rate_limit:,} requests an hour",
                    {"Retry-After": str(seconds)},
                )
        return True
