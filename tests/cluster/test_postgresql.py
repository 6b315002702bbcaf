"""What can happen to the database under a running server."""

import pytest

from tests.faults.soundness import assert_sound
from tests.faults.traffic import (
    Writers,
    assert_unavailable,
    csv_of,
    tags_of,
    upload,
)
from tests.server import ROOT, Server, empty_database, wait_for


@pytest.mark.parametrize("mode", ["fast", "immediate"])
def test_a_restart_under_load_gives_503_and_then_recovery(postgres, on_postgres, mode):
    with on_postgres as server, server.api() as api, server.client() as browser:
        workers = server.worker_ids()
        with Writers(server.api) as writers:
            writers.wait_for_more(40)
            postgres.stop(mode)
            try:
                wait_for(lambda: len(writers.refusals) > 8)
                down = [api.get("/tags"), browser.get("/healthz")]
                page = browser.get("/t/a7Bx9kQ2mZ")
            finally:
                postgres.start()
            writers.wait_for_more(40)

        for response in (*down, *writers.refusals):
            assert_unavailable(response)
        assert (page.status_code, page.headers["Retry-After"]) == (503, "5")
        assert server.worker_ids() == workers
        writers.assert_kept(server)
        assert_sound(server)


def test_a_restart_between_requests_fails_none(postgres, on_postgres):
    with on_postgres as server, server.api() as api, server.client() as browser:
        server.log_in(browser)

        def statuses():
            writes = [api.post("/entries", json={"date": "2024-03-04"}) for _ in range(8)]
            reads = [browser.get("/admin/"), api.get("/entries/export"), browser.get("/healthz")]
            return [response.status_code for response in (*reads, *writes)]

        before = statuses()
        postgres.stop("fast")
        postgres.start()

        assert statuses() == before == [200] * 3 + [201] * 8


def test_a_full_disk_refuses_a_write_whole_and_stops_no_read(postgres, on_postgres):
    """The links' table, which is empty, lies on /dev/full. An entry's own row still fits."""
    entry = {"date": "2024-03-04", "tag_names": ["new"], "create_tags": True}
    with on_postgres as server, server.api() as api:
        file = postgres.data / server.query("SELECT pg_relation_filepath('entries_link')")[0][0]
        kept = file.rename(postgres.folder / "kept")
        file.symlink_to("/dev/full")
        try:
            assert_unavailable(api.post("/entries", json=entry))
            assert_unavailable(upload(api, csv_of(100, tag="new")))
            assert (tags_of(api), api.get("/entries").json()["entries"]) == ({}, [])
        finally:
            postgres.stop("fast")
            kept.replace(file)
            postgres.start()

        assert api.post("/entries", json=entry).status_code == 201
        assert_sound(server)


def test_a_database_that_is_not_utf_8_stops_a_start_and_a_restore(postgres, tmp_path):
    backup = ROOT / "tests/releases/1.0.0/backup.gz"
    with empty_database(postgres.url, "ENCODING LATIN1 TEMPLATE template0") as url:
        server = Server(tmp_path, url)

        for words in (["serve", "--port", server.port], ["restore", backup]):
            assert "encoding is LATIN1, and Tagwell needs UTF8" in server.refusal(*words)
        assert server.query("SELECT 1 FROM pg_tables WHERE schemaname = 'public'") == []
