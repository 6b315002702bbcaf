"""A request's body arrives whole, on the event loop, before the request takes a thread."""

import asyncio
from contextlib import suppress
from io import BytesIO
from tempfile import SpooledTemporaryFile
from typing import NamedTuple
from wsgiref.types import WSGIEnvironment

from asgiref.typing import ASGIReceiveCallable

from core import limits
from core.errors import BadRequest, TooLarge, body_too_large
from core.temporary import TemporaryDiskFull, reporting_full_disk

STALL_SECONDS = 60
DRAIN_SECONDS = 0.7


class Limit(NamedTuple):
    """How large a body may be, how long all of it may take, and what is said of a larger one."""

    size: int
    seconds: float
    too_large: str


# Room for a login form.
ANONYMOUS = Limit(
    16 * 1024, 20, "The body is larger than the limit of 16 KiB for a request with no key or login"
)
ORDINARY = Limit(limits.JSON_BYTES, 5 * 60, body_too_large().message)
# The form's other parts take some room too. The importer checks the file's own size.
UPLOAD = Limit(
    limits.IMPORT_BYTES + limits.MIB,
    60 * 60,
    f"File is larger than the limit of {limits.IMPORT_BYTES // limits.MIB} MiB",
)


class IncomingBody:
    def __init__(self, receive: ASGIReceiveCallable) -> None:
        self.receive, self.ended = receive, False

    async def read(self) -> bytes:
        try:
            async with asyncio.timeout(STALL_SECONDS):
                message = await self.receive()
        except TimeoutError:
            raise BadRequest(f"The body stalled for {STALL_SECONDS} seconds") from None
        if message["type"] != "http.request":
            raise BadRequest("The body was cut short, or its chunks are malformed")
        self.ended = not message["more_body"]
        return message["body"]

    async def drain(self) -> None:
        """Reads on for a moment, or the client would see a broken connection and no refusal."""
        with suppress(TimeoutError, BadRequest):
            async with asyncio.timeout(DRAIN_SECONDS):
                while not self.ended:
                    await self.read()


def has_body(environ: WSGIEnvironment) -> bool:
    return "CONTENT_LENGTH" in environ or "HTTP_TRANSFER_ENCODING" in environ


def declared_size(environ: WSGIEnvironment) -> int:
    return int(environ.get("CONTENT_LENGTH", "0").partition(",")[0])


def is_small(environ: WSGIEnvironment) -> bool:
    """Whether the body is sure to be one that anyone may send."""
    return "HTTP_TRANSFER_ENCODING" not in environ and declared_size(environ) <= ANONYMOUS.size


async def receive_body(
    environ: WSGIEnvironment, receive: ASGIReceiveCallable, limit: Limit
) -> None:
    """Puts the body in `wsgi.input`. Raises a Problem if it can't be had whole."""
    incoming, declared, size = IncomingBody(receive), declared_size(environ), 0
    body = environ["wsgi.input"] = SpooledTemporaryFile(limits.MIB)  # noqa: SIM115 (see `discard`)
    try:
        async with asyncio.timeout(limit.seconds):
            while not incoming.ended and max(size, declared) <= limit.size:
                with reporting_full_disk():
                    size += body.write(await incoming.read())
        if max(size, declared) > limit.size:
            raise TooLarge(limit.too_large)
        with reporting_full_disk():
            body.seek(0)
    except TimeoutError:
        raise BadRequest(f"The body took longer than {limit.seconds:,} seconds") from None
    except (TooLarge, TemporaryDiskFull):
        discard(environ)
        # To read from a client that waits for "100 Continue" would be to ask it for the body.
        if size or "HTTP_EXPECT" not in environ:
            await incoming.drain()
        raise
    environ["CONTENT_LENGTH"] = str(size)


def discard(environ: WSGIEnvironment) -> None:
    # Closing writes out the buffer, which fails again on a full disk.
    with suppress(OSError):
        environ["wsgi.input"].close()
    environ["wsgi.input"], environ["CONTENT_LENGTH"] = BytesIO(), "0"
