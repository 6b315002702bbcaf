import re

import pytest

from core.links import LINK_BYTES


@pytest.mark.parametrize(
    ("length", "links"),
    [
        (10, ["first", "prev", "next", "last"]),
        (800, ["prev", "next", "last"]),
        (1_200, ["prev", "next"]),
        (2_000, ["next"]),
        (LINK_BYTES, []),
    ],
)
def test_a_long_query_loses_the_least_needed_links(api, length, links):
    api.post("/tags/bulk", {"tags": [{"name": name} for name in "abc"]}).expect(201)

    reply = api.get("/tags", per_page=1, page=2, note="a" * length)

    assert re.findall(r'rel="(\w+)"', reply.headers.get("Link", "")) == links
    assert reply.headers["X-Total-Count"] == "3"


def test_a_redirect_keeps_its_query_unless_that_is_too_long(client, db):
    assert client.get("/admin/?a=b")["Location"] == "/admin/login/?next=/admin/%3Fa%3Db"
    assert client.get("/admin/?a=" + "b" * LINK_BYTES)["Location"] == "/admin/login/"
