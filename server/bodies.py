"""A request's body arrives whole, on the event loop, before the request takes a thread."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from io import BytesIO
from tempfile import SpooledTemporaryFile
from typing import Any

from core import limits
from core.errors import BadRequest

STALL_SECONDS = 60
DRAIN_SECONDS = 0.7

Receive = Callable[[], Awaitable[dict[str, Any]]]


class Upload:
    def __init__(self, receive: Receive) -> None:
        self.receive, self.ended = receive, False

    async def read(self) -> bytes:
        try:
            async with asyncio.timeout(STALL_SECONDS):
                message = await self.receive()
        except TimeoutError:
            raise BadRequest(f"The body stalled for {STALL_SECONDS} seconds") from None
        if message["type"] == "http.disconnect":
            raise BadRequest("The body was cut short, or its chunks are malformed")
        self.ended = not message["more_body"]
        return message["body"]

    async def drain(self) -> None:
        """A client that is cut off while it sends sees a broken connection, and no refusal."""
        with suppress(TimeoutError, BadRequest):
            async with asyncio.timeout(DRAIN_SECONDS):
                while not self.ended:
                    await self.read()


def is_upload(environ: dict[str, Any]) -> bool:
    return environ.get("CONTENT_TYPE", "").lower().startswith("multipart/")


async def receive_body(environ: dict[str, Any], receive: Receive) -> None:
    """Of a body past its limit, Django gets only the length, and refuses it in its own words."""
    limit = limits.IMPORT_BYTES + limits.MIB if is_upload(environ) else limits.JSON_BYTES
    declared = int(environ.get("CONTENT_LENGTH", "0").partition(",")[0])
    upload, size = Upload(receive), 0
    body = environ["wsgi.input"] = SpooledTemporaryFile(limits.MIB)  # noqa: SIM115 (see `discard`)
    try:
        while not upload.ended and max(size, declared) <= limit:
            size += body.write(await upload.read())
        body.seek(0)
    except OSError:
        discard(environ)
        await upload.drain()
        raise
    environ["CONTENT_LENGTH"] = str(max(size, declared))
    if max(size, declared) > limit:
        discard(environ)
        # To read from a client that waits for "100 Continue" would be to ask it for the body.
        if size or "HTTP_EXPECT" not in environ:
            await upload.drain()


def discard(environ: dict[str, Any]) -> None:
    # Closing writes out the buffer, which fails again on a full disk.
    with suppress(OSError):
        environ["wsgi.input"].close()
    environ["wsgi.input"] = BytesIO()
