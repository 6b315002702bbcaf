"""The lock that lets one process deliver at a time. It ends with its holder, however that ends."""

from typing import IO

from django.conf import settings
from django.core.files import locks
from django.db import connection

ADVISORY_LOCK = int.from_bytes(b"webhook")
# Shared by the processes that have TAGWELL_WEBHOOK_NETWORKS.
HAS_NETWORKS = ADVISORY_LOCK + 1
# The holder asks the database twice a second. One that is silent for this long has lost its host.
SILENCE_SECONDS = 30


class DeliveryLock:
    """A file's lock, or PostgreSQL's advisory one, which belongs to one thread's connection."""

    file: IO[bytes] | None = None

    def acquire(self) -> bool:
        """Whether this process now has the lock. It does not wait."""
        if connection.vendor == "sqlite":
            path = f"{settings.DATABASES['default']['NAME']}.webhooks.lock"
            self.file = self.file or open(path, "ab")  # noqa: SIM115 (see `release`)
            return locks.lock(self.file, locks.LOCK_EX | locks.LOCK_NB)
        with connection.cursor() as cursor:
            if settings.WEBHOOK_NETWORKS:
                cursor.execute("SELECT pg_advisory_lock_shared(%s)", [HAS_NETWORKS])
            cursor.execute(
                "SELECT pg_try_advisory_lock(%s), set_config('idle_session_timeout', %s, false)",
                [ADVISORY_LOCK, f"{SILENCE_SECONDS}s"],
            )
            return cursor.fetchone()[0]

    def should_give_way(self) -> bool:
        """For the holder: whether another node may send to private networks, and this one not.

        That node accepts URLs which this one would fail on for good.
        """
        if connection.vendor == "sqlite" or settings.WEBHOOK_NETWORKS:
            return False
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_try_advisory_xact_lock(%s)", [HAS_NETWORKS])
            return not cursor.fetchone()[0]

    def release(self) -> None:
        if self.file:
            self.file.close()
            self.file = None
        connection.close()
