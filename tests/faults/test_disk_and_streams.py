import resource
from contextlib import contextmanager

import httpx
import pytest

from core.limits import MIB
from tests.faults.soundness import assert_sound
from tests.faults.traffic import answer_on, assert_unavailable, csv_of, send_raw, tags_of, upload
from tests.server import linux_only, wait_for

pytestmark = linux_only

EXPORT = "GET /api/v1/entries/export"


@contextmanager
def files_limited(server, size):
    """To the workers, the disk is full for any file that would pass this size."""
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    for pid in server.worker_ids():
        resource.prlimit(pid, resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        for pid in server.worker_ids():
            resource.prlimit(pid, resource.RLIMIT_FSIZE, before)


@pytest.mark.parametrize(
    ("rows", "notes", "room"),
    [(400, "n" * 9_000, 2 * MIB), (4_000, "", MIB // 4)],
    ids=["as it arrives", "as its rows are staged"],
)
def test_a_full_disk_refuses_an_upload_until_there_is_room(server, rows, notes, room):
    content = csv_of(rows, tag=f"one of {rows}", notes=notes)
    with server.api() as api:
        with files_limited(server, room):
            assert_unavailable(refused := upload(api, content))
            assert "temporary files" in refused.json()["message"]
            assert f"one of {rows}" not in tags_of(api)

        assert upload(api, content).json()["created"] == rows


def test_a_full_disk_loses_no_acknowledged_write_and_stops_no_read(server):
    """PostgreSQL has a disk of its own, which tests/cluster fills: here it takes every write."""
    entry = {"date": "2024-03-04", "notes": "n" * 9_000, "tag_names": ["full"], "create_tags": True}
    server.query("SELECT 1" if server.database_url else "PRAGMA wal_checkpoint(TRUNCATE)")
    with server.api() as api:
        with files_limited(server, MIB):
            answers = [api.post("/entries", json=entry) for _ in range(30)]
            refused = [answer for answer in answers if answer.status_code != 201]
            assert tags_of(api)["full"]["entries_count"] == 30 - len(refused)

        assert api.post("/entries", json=entry).status_code == 201
    assert bool(refused) == (not server.database_url)
    for answer in refused:
        assert_unavailable(answer)
    assert_sound(server)


@pytest.fixture(scope="module")
def long_export(server):
    """About 40 MiB, which is more than the sockets between the two ends can hold."""
    with server.api() as api:
        upload(api, csv_of(8_000, tag="long", notes="n" * 5_000)).raise_for_status()


def test_an_export_goes_no_faster_than_its_reader(server, long_export):
    with send_raw(server, EXPORT) as connection, server.api() as api:
        slow = answer_on(connection)
        whole = api.get("/entries/export").content
        server.query("UPDATE entries_entry SET currency = 'EUR' WHERE date = '2024-01-01'")
        late = slow.read()

    # The oldest entries come last, and had not been fetched when the other export was over.
    assert b"EUR" not in whole
    assert b"EUR" in late
    assert len(late) == len(whole)


def test_an_export_that_fails_midway_breaks_the_connection(server, long_export):
    with server.api() as api, api.stream("GET", "/entries/export") as response:
        server.query("ALTER TABLE entries_link RENAME TO away")
        try:
            with pytest.raises(httpx.RemoteProtocolError):
                response.read()
        finally:
            server.query("ALTER TABLE away RENAME TO entries_link")


def test_an_export_ends_when_its_reader_leaves(server, long_export):
    with send_raw(server, EXPORT) as connection, answer_on(connection) as answer:
        request_id = answer.headers["X-Request-Id"]

    wait_for(lambda: f"{request_id} {EXPORT} 200" in server.log.read_text())
