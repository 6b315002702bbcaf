"""Runs the WSGI application under granian so that no request can hold up the others.

With granian's own WSGI mode, a stalled upload or a write that waits for its turn keeps one of a
few threads, and a handful of them stop every read. Here a body arrives on the event loop, before
any thread is taken, and reads and writes have threads of their own.

It speaks ASGI. Granian's RSGI takes a broken chunked body for a whole one, ends a failed stream
as if it were complete, and keeps in memory whatever a slow client has not read.
"""

import asyncio
import gc
import re
import sys
import time
from collections.abc import Awaitable, Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO
from secrets import token_hex
from typing import Any

from django.conf import settings
from django.core.wsgi import get_wsgi_application
from rest_framework.permissions import SAFE_METHODS

from core.connections import drop_if_broken
from core.errors import Problem
from core.views import ApiView
from server import write_queue
from server.bodies import Receive, discard, receive_body
from server.request_log import log_request

# Each thread more costs a busy worker 5 to 10%, and with fewer a slow request holds up others.
READ_THREADS = 3
WRITE_THREADS = 4
CHUNK_BYTES = 64 * 1024
LARGE_BODY_BYTES = 256 * 1024
# Text is always UTF-8, and a charset such as "hex" makes Django fail before any view can answer.
NEEDLESS_PARAMETER = re.compile(r";(?!\s*boundary=)[^;]*", re.IGNORECASE)

Send = Callable[[dict[str, Any]], Awaitable[None]]

django_application = get_wsgi_application()
readers = ThreadPoolExecutor(READ_THREADS, "read")
writers = ThreadPoolExecutor(WRITE_THREADS, "write")


async def application(scope: dict[str, Any], receive: Receive, send: Send) -> None:
    started, request_id, method = time.monotonic(), token_hex(8), scope["method"]
    environ = environ_of(scope)
    has_body = "CONTENT_LENGTH" in environ or "HTTP_TRANSFER_ENCODING" in environ
    status = 500
    try:
        try:
            if has_body:
                await receive_body(environ, receive)
            response = await respond(environ)
        except (Problem, OSError) as error:
            response = ApiView().handle_exception(error)
        headers = headers_of(response, request_id)
        await send(
            {"type": "http.response.start", "status": response.status_code, "headers": headers}
        )
        if response.streaming:
            await stream(response, receive, send, with_body=method != "HEAD")
        else:
            await send({"type": "http.response.body", "body": response.content})
        status = response.status_code
    finally:
        if has_body:
            discard(environ)
        log_request(request_id, method, scope["path"], status, time.monotonic() - started)


def environ_of(scope: dict[str, Any]) -> dict[str, Any]:
    environ = {
        "REQUEST_METHOD": scope["method"],
        "PATH_INFO": scope["path"].encode().decode("latin-1"),
        "QUERY_STRING": scope["query_string"].decode("latin-1"),
        "SERVER_NAME": scope["server"][0],
        "SERVER_PORT": str(scope["server"][1]),
        "REMOTE_ADDR": scope["client"][0],
        "wsgi.url_scheme": scope["scheme"],
        "wsgi.input": BytesIO(),
        "wsgi.errors": sys.stderr,
    }
    for name, raw in scope["headers"]:
        # With an underscore, a header could pose as one that the proxy sets.
        if b"_" not in name:
            key, value = name.decode().upper().replace("-", "_"), raw.decode("latin-1")
            key = key if key in ("CONTENT_LENGTH", "CONTENT_TYPE") else "HTTP_" + key
            if key in environ:
                value = environ[key] + ("; " if key == "HTTP_COOKIE" else ", ") + value
            environ[key] = value
    if ";" in environ.get("CONTENT_TYPE", ""):
        environ["CONTENT_TYPE"] = NEEDLESS_PARAMETER.sub("", environ["CONTENT_TYPE"])
    return environ


async def respond(environ: dict[str, Any]) -> Any:
    run, queued = asyncio.get_running_loop().run_in_executor, time.monotonic()
    if environ["REQUEST_METHOD"] in SAFE_METHODS:
        return await run(readers, call_django, environ, queued)
    async with write_queue.queued(environ):
        return await run(writers, call_django, environ, queued)


def call_django(environ: dict[str, Any], queued: float) -> Any:
    environ["tagwell.overdue"] = time.monotonic() - queued > settings.WRITE_WAIT_SECONDS
    response: Any = django_application(environ, lambda status, headers: None)  # type: ignore[arg-type]
    if not response.streaming:
        response.close()
    if int(environ.get("CONTENT_LENGTH", 0)) > LARGE_BODY_BYTES:
        # Parsed, it can be 20 times its size, and Django's reference cycles would keep it for long.
        gc.collect()
    return response


def headers_of(response: Any, request_id: str) -> list[tuple[bytes, bytes]]:
    headers = [(name.encode(), value.encode("latin-1")) for name, value in response.items()]
    headers += [(b"Set-Cookie", item.OutputString().encode()) for item in response.cookies.values()]
    headers.append((b"X-Request-Id", request_id.encode()))
    return headers


async def stream(response: Any, receive: Receive, send: Send, *, with_body: bool) -> None:
    """Takes a thread for one chunk at a time, so that a slow client keeps none.

    An error breaks the connection, so that no client takes a part of the body for all of it.
    """
    run = asyncio.get_running_loop().run_in_executor
    parts = iter(response if with_body else ())
    gone = asyncio.create_task(disconnection(receive))
    try:
        while not gone.done() and (chunk := await run(readers, next_chunk, parts)):
            await send({"type": "http.response.body", "body": chunk, "more_body": True})
        await send({"type": "http.response.body", "body": b""})
    finally:
        gone.cancel()
        await run(readers, response.close)


def next_chunk(parts: Iterator[bytes]) -> bytes:
    # This may be another thread than the one whose connection the request checked.
    drop_if_broken()
    chunk = b""
    for part in parts:
        chunk += part
        if len(chunk) >= CHUNK_BYTES:
            break
    return chunk


async def disconnection(receive: Receive) -> None:
    while (await receive())["type"] != "http.disconnect":
        pass
