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
from collections.abc import Iterator
from contextlib import suppress
from io import BytesIO
from secrets import token_hex
from typing import Any
from wsgiref.types import WSGIEnvironment

from asgiref.typing import ASGIReceiveCallable, ASGISendCallable, HTTPScope, LifespanScope
from django.conf import settings
from django.core.wsgi import get_wsgi_application
from django.http import HttpResponse, StreamingHttpResponse
from rest_framework.permissions import SAFE_METHODS

from core.connections import drop_if_broken
from core.errors import REFUSAL, TooLarge, as_problem
from core.lock_waits import waiting_at_most
from server import write_queue
from server.admission import admit
from server.bodies import ANONYMOUS, discard, has_body, receive_body
from server.request_log import log_request
from server.threads import readers
from webhooks.deliverer import Deliverer

CHUNK_BYTES = 64 * 1024
LARGE_BODY_BYTES = 256 * 1024
# A shorter wait in the queue is not worth taking off the wait for the database.
BRIEF_WAIT_SECONDS = 0.25
# Text is always UTF-8, and a charset such as "hex" makes Django fail before any view can answer.
NEEDLESS_PARAMETER = re.compile(r";(?!\s*boundary=)[^;]*", re.IGNORECASE)

Response = HttpResponse | StreamingHttpResponse

django_application = get_wsgi_application()


async def application(
    scope: HTTPScope | LifespanScope, receive: ASGIReceiveCallable, send: ASGISendCallable
) -> None:
    if scope["type"] == "lifespan":
        return await live(receive, send)
    started, request_id, method = time.monotonic(), token_hex(8), scope["method"]
    environ = environ_of(scope)
    status = 500
    try:
        response = await respond(environ, receive)
        headers = headers_of(response, request_id)
        await send(
            {
                "type": "http.response.start",
                "status": response.status_code,
                "headers": headers,
                "trailers": False,
            }
        )
        if isinstance(response, StreamingHttpResponse):
            await stream(response, receive, send, with_body=method != "HEAD")
        else:
            await send({"type": "http.response.body", "body": response.content, "more_body": False})
        status = response.status_code
    finally:
        discard(environ)
        log_request(request_id, method, scope["path"], status, time.monotonic() - started)


async def live(receive: ASGIReceiveCallable, send: ASGISendCallable) -> None:
    """Delivers webhooks from the worker's start to its end."""
    await receive()
    delivery = asyncio.create_task(Deliverer().run()) if settings.WEBHOOK_DELIVERY else None
    await send({"type": "lifespan.startup.complete"})
    await receive()
    if delivery:
        delivery.cancel()
        await asyncio.wait([delivery])
    await send({"type": "lifespan.shutdown.complete"})


def environ_of(scope: HTTPScope) -> WSGIEnvironment:
    host, port = scope["server"] or ("", 0)
    environ: WSGIEnvironment = {
        "REQUEST_METHOD": scope["method"],
        "PATH_INFO": scope["path"].encode().decode("latin-1"),
        "QUERY_STRING": scope["query_string"].decode("latin-1"),
        "SERVER_NAME": host,
        "SERVER_PORT": str(port),
        "REMOTE_ADDR": scope["client"][0] if scope["client"] else "",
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


async def respond(environ: WSGIEnvironment, receive: ASGIReceiveCallable) -> Response:
    try:
        if environ["REQUEST_METHOD"] not in SAFE_METHODS:
            return await write(environ, receive)
        if has_body(environ):
            with suppress(TooLarge):  # No read has a use for its body.
                await receive_body(environ, receive, ANONYMOUS)
    except Exception as error:
        if not as_problem(error):
            raise
        # Django still answers: with a page or in the route's dialect, and a 401 comes first.
        environ[REFUSAL] = error
        discard(environ)
    return await readers.run(call_django, environ)


async def write(environ: WSGIEnvironment, receive: ASGIReceiveCallable) -> Response:
    queue, body_limit = await admit(environ)
    if has_body(environ):
        await receive_body(environ, receive, body_limit)
    arrived = time.monotonic()
    async with write_queue.queued(queue) as threads:
        return await threads.run(call_after_waiting, environ, time.monotonic() - arrived)


def call_after_waiting(environ: WSGIEnvironment, waited: float) -> Response:
    """Runs a write, which may wait for the database as long as the queue has left it."""
    if waited < BRIEF_WAIT_SECONDS:
        return call_django(environ)
    with waiting_at_most(settings.WRITE_WAIT_SECONDS - waited):
        return call_django(environ)


def call_django(environ: WSGIEnvironment) -> Response:
    response: Any = django_application(environ, lambda status, headers: None)  # type: ignore[arg-type]
    if not response.streaming:
        response.close()
    if int(environ.get("CONTENT_LENGTH", 0)) > LARGE_BODY_BYTES:
        # Parsed, it can be 20 times its size, and Django's reference cycles would keep it for long.
        gc.collect()
    return response


def headers_of(response: Response, request_id: str) -> list[tuple[bytes, bytes]]:
    headers = [(name.encode(), value.encode("latin-1")) for name, value in response.items()]
    headers += [(b"Set-Cookie", item.OutputString().encode()) for item in response.cookies.values()]
    headers.append((b"X-Request-Id", request_id.encode()))
    return headers


async def stream(
    response: StreamingHttpResponse,
    receive: ASGIReceiveCallable,
    send: ASGISendCallable,
    *,
    with_body: bool,
) -> None:
    """Sends a streamed body. Each chunk takes a thread, so that a slow client keeps none.

    An error breaks the connection, so that no client takes a part of the body for all of it.
    """
    parts = iter(response if with_body else ())
    gone = asyncio.create_task(disconnection(receive))
    try:
        while not gone.done() and (chunk := await readers.run(next_chunk, parts)):
            await send({"type": "http.response.body", "body": chunk, "more_body": True})
        await send({"type": "http.response.body", "body": b"", "more_body": False})
    finally:
        gone.cancel()
        await readers.run(response.close)


def next_chunk(parts: Iterator[bytes]) -> bytes:
    # This may be another thread than the one whose connection the request checked.
    drop_if_broken()
    chunk = b""
    for part in parts:
        chunk += part
        if len(chunk) >= CHUNK_BYTES:
            break
    return chunk


async def disconnection(receive: ASGIReceiveCallable) -> None:
    while (await receive())["type"] != "http.disconnect":
        pass
