import pytest

from tests.faults.soundness import turn_taken
from tests.faults.traffic import answer_on, send_raw, tags_of


@pytest.mark.parametrize("database", ["on_sqlite", "on_postgres"])
def test_writes_whose_turn_never_comes_get_503_and_are_not_stored(request, database):
    body = b'{"name": "Patient"}'
    write = ("POST /api/v1/tags", f"Content-Length: {len(body)}")
    with request.getfixturevalue(database) as server, server.api() as api:
        with turn_taken(server):
            waiting = [send_raw(server, *write, body=body) for _ in range(12)]
            answers = [answer_on(connection) for connection in waiting]

        assert {(answer.status, answer.headers["Retry-After"]) for answer in answers} == {
            (503, "5")
        }
        assert tags_of(api) == {}
        assert api.post("/tags", content=body).status_code == 201
