"""One client's writes wait in line on the event loop, and take a thread one at a time.

They would take turns in the database anyway. Waiting there, they would keep every thread from the
other families, and slow the one whose turn it is.
"""

import asyncio
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from typing import Any
from weakref import WeakValueDictionary

from django.conf import settings

from server.bodies import is_upload

CREDENTIALS = ("X_API_KEY", "AUTHORIZATION", "X_NOKOTOKEN", "X_FRECKLETOKEN", "COOKIE")

queues: WeakValueDictionary[tuple[str, ...], asyncio.Lock] = WeakValueDictionary()


@asynccontextmanager
async def queued(environ: dict[str, Any]) -> AsyncIterator[None]:
    """A write that has waited too long goes on, to be refused. A file is read before its turn."""
    async with AsyncExitStack() as stack:
        if not is_upload(environ):
            client = tuple(environ.get(f"HTTP_{name}", "") for name in CREDENTIALS)
            with suppress(TimeoutError):
                async with asyncio.timeout(settings.WRITE_WAIT_SECONDS):
                    await stack.enter_async_context(queues.setdefault(client, asyncio.Lock()))
        yield
