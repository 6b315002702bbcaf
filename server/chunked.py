"""Chunked bodies under a WSGI server other than `serve`. Django would take them for empty."""

from collections.abc import Iterable
from io import BytesIO
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from core import limits
from core.errors import REFUSAL, BadRequest, LengthRequired


def reading_chunked_bodies(application: WSGIApplication) -> WSGIApplication:
    def wrapped(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if "HTTP_TRANSFER_ENCODING" in environ and not environ.get("CONTENT_LENGTH"):
            try:
                body = read_chunked(environ)
            except BadRequest as refusal:
                environ[REFUSAL] = refusal
            else:
                environ["wsgi.input"], environ["CONTENT_LENGTH"] = BytesIO(body), str(len(body))
        return application(environ, start_response)

    return wrapped


def read_chunked(environ: WSGIEnvironment) -> bytes:
    # A server that joins the chunks, as gunicorn does, says so with this. `runserver` does not.
    if not environ.get("wsgi.input_terminated"):
        raise LengthRequired("This server can't read a chunked body. Send a Content-Length")
    try:
        body = environ["wsgi.input"].read(limits.JSON_BYTES + 1)
    except OSError:
        raise BadRequest("The body was cut short, or its chunks are malformed") from None
    if len(body) > limits.JSON_BYTES:
        most = limits.JSON_BYTES // limits.MIB
        raise LengthRequired(f"This server needs a Content-Length for a body of over {most} MiB")
    return body
