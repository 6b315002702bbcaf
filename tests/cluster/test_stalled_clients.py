import resource
from contextlib import ExitStack

from server.bodies import ANONYMOUS
from tests.faults.traffic import answer_on, send_raw


def test_1200_stalled_requests_with_no_key_hold_up_no_one_and_are_given_up(on_sqlite):
    """The server starts with the limit on open files that most systems set."""
    _, most = resource.getrlimit(resource.RLIMIT_NOFILE)
    server = on_sqlite
    server.workers = 1
    resource.setrlimit(resource.RLIMIT_NOFILE, (1_024, most))
    with server, server.api() as api, ExitStack() as stack:
        resource.setrlimit(resource.RLIMIT_NOFILE, (most, most))
        request = ("POST /api/v1/tags", "Content-Length: 16")
        stalled = [
            stack.enter_context(send_raw(server, *request, body=b"{", key="")) for _ in range(1_200)
        ]

        assert server.is_healthy()
        assert api.post("/tags", json={"name": "Prompt"}).status_code == 201
        assert " 401 " not in server.log.read_text(), f"That took over {ANONYMOUS.seconds} s"
        assert {answer_on(connection).status for connection in stalled} == {401}
