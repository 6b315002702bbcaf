"""An ETag is a hash of the bytes sent, so it follows its object alone, on every node."""

from hashlib import sha1

from django.utils.http import parse_etags


def etag_of(body: bytes) -> str:
    return f'"{sha1(body, usedforsecurity=False).hexdigest()}"'


def matches(header: str, etag: str) -> bool:
    """Whether the header names this ETag, even as a weak one, as compressing proxies make it."""
    return any(sent.removeprefix("W/") in ("*", etag) for sent in parse_etags(header))
