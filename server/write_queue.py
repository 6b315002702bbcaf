"""A family's writes wait in a queue on the event loop, and take a thread one at a time.

They would take turns in the database anyway. Waiting there, they would keep every thread from the
other families, and slow the one whose turn it is.
"""

import asyncio
from collections.abc import AsyncIterator, Hashable
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from weakref import WeakValueDictionary

from django.conf import settings
from django.db import connection

from core.errors import Unavailable
from server.threads import Threads, spare_writers, writers

# How long a write waits for one of the usual threads before it takes a spare one.
SPARE_AFTER_SECONDS = 0.5
# SQLite has one lock for all families, and its holder is slowed by each other thread that runs. So
# a key's write lets the worker's others finish first, for up to this long.
YIELD_SECONDS = 0.25
HAS_ONE_LOCK = connection.vendor == "sqlite"

queues: WeakValueDictionary[Hashable, asyncio.Lock] = WeakValueDictionary()
one_at_a_time = asyncio.Lock()


@asynccontextmanager
async def queued(queue: tuple[str, Hashable]) -> AsyncIterator[Threads]:
    """Waits to be first in the queue, and then for a thread. Raises Unavailable at the deadline."""
    kind, owner = queue
    async with AsyncExitStack() as stack:
        try:
            async with asyncio.timeout(settings.WRITE_WAIT_SECONDS):
                await stack.enter_async_context(queues.setdefault(queue, asyncio.Lock()))
                if HAS_ONE_LOCK and kind == "api" and owner is not None:
                    with suppress(TimeoutError):
                        async with asyncio.timeout(YIELD_SECONDS):
                            await stack.enter_async_context(one_at_a_time)
                threads = await reserve_thread()
        except TimeoutError:
            raise Unavailable from None
        stack.callback(threads.free.release)
        yield threads


async def reserve_thread() -> Threads:
    while True:
        for threads in (writers, spare_writers):
            with suppress(TimeoutError):
                async with asyncio.timeout(SPARE_AFTER_SECONDS):
                    await threads.free.acquire()
                return threads
