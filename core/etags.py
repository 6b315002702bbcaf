"""An ETag is a hash of the bytes sent, so it follows its object alone, on every node."""

from hashlib import sha1

from django.utils.http import parse_etags


def etag_of(body: bytes) -> str:
    return f'"{sha1(body, usedforsecurity=False).hexdigest()}"'


def matches(header: str, etag: str) -> bool:
    """A proxy that compresses an answer marks its ETag as weak, so the mark is overlooked."""
    return any(sent.removeprefix("W/") in ("*", etag) for sent in parse_etags(header))
