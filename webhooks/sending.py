"""One attempt to deliver a message. Whatever the receiver does, it ends in time with an Outcome."""

import asyncio
import ssl
from functools import cache
from typing import NamedTuple

from webhooks import addresses
from webhooks.messages import Message
from webhooks.signatures import signed_headers

ATTEMPT_SECONDS = 15
# For each of a host's addresses, so that a dead one leaves time for the next.
CONNECT_SECONDS = 5


class Outcome(NamedTuple):
    # None if no answer came.
    status: int | None = None
    # Empty if the receiver accepted. It never quotes the receiver or the URL.
    error: str = ""


@cache
def tls_context() -> ssl.SSLContext:
    """The trusted certificates. Loading them is slow, so first call it off the event loop."""
    import httpx

    return httpx.create_ssl_context()


async def send(url: str, secret: str, message: Message) -> Outcome:
    import httpx

    headers = {"Content-Type": "application/json", "User-Agent": "Tagwell"}
    headers |= signed_headers(secret, message.id, message.body)
    try:
        async with asyncio.timeout(ATTEMPT_SECONDS):
            return await post(url, headers, message.body)
    except TimeoutError:
        return Outcome(error=f"No answer within {ATTEMPT_SECONDS} seconds")
    except (httpx.HTTPError, ssl.SSLError):
        return Outcome(error="The connection broke, or the answer was not HTTP")


async def post(target: str, headers: dict[str, str], body: bytes) -> Outcome:
    """Posts to the first allowed address that connects, with no redirect, proxy or body read."""
    import httpx

    url, loop = httpx.URL(target), asyncio.get_running_loop()
    host = url.raw_host.decode()
    try:
        found = await loop.run_in_executor(addresses.lookups, addresses.look_up, host)
    except OSError:
        return Outcome(error="The host was not found")
    outcome = Outcome(error=f"The URL {addresses.NOT_ALLOWED}")
    # A transport, because a client would parse a redirect's address, and log the URL.
    async with httpx.AsyncHTTPTransport(verify=tls_context()) as transport:
        for address in addresses.allowed_among(found):
            request = httpx.Request(
                "POST",
                url.copy_with(host=address),
                headers=headers | {"Host": url.netloc.decode()},
                content=body,
                extensions={"sni_hostname": host, "timeout": {"connect": CONNECT_SECONDS}},
            )
            try:
                response = await transport.handle_async_request(request)
            except (httpx.ConnectError, httpx.ConnectTimeout) as error:
                is_untrusted = "CERTIFICATE_VERIFY_FAILED" in str(error)
                cause = "The certificate is not trusted" if is_untrusted else "Could not connect"
                outcome = Outcome(error=cause)
            else:
                await response.aclose()
                return outcome_of(response.status_code)
    return outcome


def outcome_of(status: int) -> Outcome:
    if 200 <= status < 300:
        return Outcome(status)
    note = ", and redirects are not followed" if 300 <= status < 400 else ""
    return Outcome(status, f"The answer was {status}{note}")
