import asyncio

import pytest

from core.errors import BadRequest
from server import bodies


def test_a_body_that_stalls_is_given_up(monkeypatch):
    monkeypatch.setattr(bodies, "STALL_SECONDS", 0)

    with pytest.raises(BadRequest, match="The body stalled"):
        asyncio.run(bodies.receive_body({"CONTENT_LENGTH": "9"}, asyncio.Queue().get))
