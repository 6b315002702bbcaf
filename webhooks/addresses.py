"""Which addresses a webhook may be sent to.

A URL is judged when it is saved, for a clear refusal, and again before each delivery, which then
connects to the very address that was judged.
"""

import socket
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network

from django.conf import settings
from django.core.exceptions import ValidationError

from core.parsing import invalid, parse_text

URL_LENGTH = 2_000
NOT_ALLOWED = (
    "leads to a loopback, private or link-local address. "
    "The operator can allow it with TAGWELL_WEBHOOK_NETWORKS"
)
# How long a save waits for a name to be found.
LOOKUP_SECONDS = 1
PUBLIC_IPV6 = ip_network("2000::/3")
NAT64 = ip_network("64:ff9b::/96")

# A lookup cannot be cancelled, so there are threads enough for many that hang.
lookups = ThreadPoolExecutor(64, "lookup")
# Inside `looking_ahead`, the addresses of each host that has been asked for.
_known: ContextVar[dict[str, list[str]]] = ContextVar("known_addresses")


def is_allowed(text: str) -> bool:
    address = ip_address(text)
    if isinstance(address, IPv6Address):
        inner = IPv4Address(address.packed[-4:]) if address in NAT64 else None
        address = address.ipv4_mapped or address.sixtofour or inner or address
    if any(address in network for network in settings.WEBHOOK_NETWORKS):
        return True
    is_unicast = address in PUBLIC_IPV6 if address.version == 6 else not address.is_multicast
    return is_unicast and address.is_global


def allowed_among(addresses: Iterable[str]) -> list[str]:
    return list(filter(is_allowed, addresses))


def look_up(host: str, flags: int = 0) -> list[str]:
    """The host's addresses, in the order in which to try them. Raises OSError if it has none."""
    if f".{host.removesuffix('.')}".endswith(".localhost"):
        return ["127.0.0.1", "::1"]
    found = socket.getaddrinfo(host.encode(), None, type=socket.SOCK_STREAM, flags=flags)
    return list(dict.fromkeys(str(address[0]) for *_, address in found))


def known_addresses(host: str) -> list[str]:
    """The host's addresses, if they can be had at once. A name need not exist yet."""
    with suppress(OSError):
        return look_up(host, socket.AI_NUMERICHOST)
    if settings.WEBHOOK_DELIVERY:
        with suppress(OSError):
            return lookups.submit(look_up, host).result(LOOKUP_SECONDS)
    return []


def check_url(text: str) -> str:
    """The URL as it is stored. One that is blank or too long is left for its field to refuse."""
    if 0 < len(url := text.strip()) <= URL_LENGTH:
        validate_url(url)
    return url


def validate_url(text: str) -> None:
    # Read as the client will read it. It is loaded only now, as most servers have no webhook.
    import httpx

    try:
        url = httpx.URL(text)
        # Reading `host` checks a name's Punycode.
        host = url.host and url.raw_host.decode()
    except (httpx.InvalidURL, UnicodeError):
        raise invalid("is not a valid URL") from None
    if url.scheme not in ("http", "https") or not host:
        raise invalid("must start with https:// or http:// and a host")
    if "%" in host or not (url.port is None or 0 < url.port < 2**16):
        raise invalid("is not a valid URL")
    if url.userinfo:
        raise invalid("can't have a user or a password: the signature shows who is sending")
    known = _known.get({})
    if host not in known:
        known[host] = known_addresses(host)
    if known[host] and not allowed_among(known[host]):
        raise invalid(NOT_ALLOWED)


@contextmanager
def looking_ahead(url: object) -> Iterator[None]:
    """Looks the URL's host up now, so that a save inside the block holds no lock while it waits."""
    token = _known.set(_known.get({}))
    try:
        # The save reports what is wrong with it.
        with suppress(ValidationError):
            check_url(parse_text(url))
        yield
    finally:
        _known.reset(token)
