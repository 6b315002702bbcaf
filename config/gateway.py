"""Runs the WSGI application under granian so that no request can hold up the others.

With granian's own WSGI mode, a stalled upload or a write that waits for its turn keeps one of a
few threads, and a handful of them stop every read. Here a body arrives on the event loop, before
any thread is taken, and reads and writes have threads of their own.
"""

import asyncio
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from io import BytesIO
from secrets import token_hex
from tempfile import SpooledTemporaryFile
from typing import IO, Any

from django.conf import settings
from granian.rsgi import ProtocolClosed, ProtocolError

from config.request_log import log_request
from config.wsgi import application as django_application
from core import limits

READ_THREADS = 4
WRITE_THREADS = 6
STALL_SECONDS = 60
# A client that is cut off while it sends sees a broken connection, and never the refusal.
DRAIN_SECONDS = 0.7

Headers = list[tuple[str, str]]

readers = ThreadPoolExecutor(READ_THREADS, "read")
writers = ThreadPoolExecutor(WRITE_THREADS, "write")


class BrokenUpload(Exception):
    pass


async def application(scope: Any, protocol: Any) -> None:
    started, request_id = time.monotonic(), token_hex(8)
    environ = environ_of(scope)
    pool = readers if scope.method in ("GET", "HEAD", "OPTIONS") else writers
    status = 400
    try:
        if "CONTENT_LENGTH" in environ or "HTTP_TRANSFER_ENCODING" in environ:
            await receive_body(environ, protocol)
        run = asyncio.get_running_loop().run_in_executor
        status, headers, body = await run(pool, call_django, environ, time.monotonic())
        headers.append(("X-Request-Id", request_id))
        if isinstance(body, bytes):
            protocol.response_bytes(status, headers, body)
        else:
            await stream(body, protocol.response_stream(status, headers))
    except BrokenUpload:
        protocol.response_empty(status, [])
    finally:
        environ["wsgi.input"].close()
        log_request(request_id, scope.method, scope.path, status, time.monotonic() - started)


def environ_of(scope: Any) -> dict[str, Any]:
    host, _, port = scope.server.rpartition(":")
    environ = {
        "REQUEST_METHOD": scope.method,
        "PATH_INFO": scope.path.encode().decode("latin-1"),
        "QUERY_STRING": scope.query_string.encode().decode("latin-1"),
        "SERVER_NAME": host,
        "SERVER_PORT": port,
        "REMOTE_ADDR": scope.client.rpartition(":")[0].strip("[]"),
        "wsgi.url_scheme": scope.scheme,
        "wsgi.input": BytesIO(),
        "wsgi.errors": sys.stderr,
    }
    for name, value in scope.headers.items():
        # With an underscore, a header could pose as one that the proxy sets.
        if "_" not in name:
            key = name.upper().replace("-", "_")
            key = key if key in ("CONTENT_LENGTH", "CONTENT_TYPE") else "HTTP_" + key
            environ[key] = f"{environ[key]}, {value}" if key in environ else value
    return environ


async def receive_body(environ: dict[str, Any], protocol: Any) -> None:
    """Of a body past its limit, Django gets only the length, and refuses it in its own words."""
    is_upload = environ.get("CONTENT_TYPE", "").startswith("multipart/")
    limit = limits.IMPORT_BYTES + limits.MIB if is_upload else limits.JSON_BYTES
    declared = int(environ.get("CONTENT_LENGTH", "0").partition(",")[0])
    body: IO[bytes] = SpooledTemporaryFile(limits.MIB)  # noqa: SIM115 (closed with the request)
    environ["wsgi.input"], size, chunks = body, 0, aiter(protocol)
    try:
        while max(size, declared) <= limit:
            async with asyncio.timeout(STALL_SECONDS):
                chunk = await anext(chunks)
            size += body.write(chunk)
        body.truncate(0)
        with suppress(TimeoutError):
            async with asyncio.timeout(DRAIN_SECONDS):
                async for _ in chunks:
                    pass
    except StopAsyncIteration:
        if size < declared:
            raise BrokenUpload from None
    except (TimeoutError, ProtocolClosed, ProtocolError):
        raise BrokenUpload from None
    body.seek(0)
    environ["CONTENT_LENGTH"] = str(max(size, declared))


def call_django(environ: dict[str, Any], queued: float) -> tuple[int, Headers, Any]:
    environ["tagwell.overdue"] = time.monotonic() - queued > settings.WRITE_WAIT_SECONDS
    headers: Headers = []
    response: Any = django_application(environ, lambda status, sent: headers.extend(sent))  # type: ignore[arg-type,func-returns-value]
    if response.streaming:
        return response.status_code, headers, response
    response.close()
    return response.status_code, headers, response.content


async def stream(response: Any, transport: Any) -> None:
    """Takes a thread for one chunk at a time, so that a slow client keeps none."""
    run = asyncio.get_running_loop().run_in_executor
    chunks: Iterator[bytes] = iter(response)
    try:
        with suppress(ProtocolClosed, ProtocolError):
            while (chunk := await run(readers, next, chunks, None)) is not None:
                await transport.send_bytes(chunk)
    finally:
        await run(readers, response.close)
