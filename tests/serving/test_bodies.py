import asyncio

import pytest

from core.errors import BadRequest
from server import bodies


def test_a_body_that_stalls_is_given_up(monkeypatch):
    monkeypatch.setattr(bodies, "STALL_SECONDS", 0)
    environ = {"CONTENT_LENGTH": "9"}

    with pytest.raises(BadRequest, match="The body stalled"):
        asyncio.run(bodies.receive_body(environ, asyncio.Queue().get, bodies.ORDINARY))


def test_a_body_that_trickles_is_given_up():
    async def trickle():
        await asyncio.sleep(0.001)
        return {"type": "http.request", "body": b" ", "more_body": True}

    with pytest.raises(BadRequest, match=r"The body took longer than 0\.02 seconds"):
        asyncio.run(bodies.receive_body({}, trickle, bodies.ORDINARY._replace(seconds=0.02)))
