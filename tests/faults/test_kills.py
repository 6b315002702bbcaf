"""`kill -9` at the worst moments. tests/cluster does it many more times, at any moment."""

from concurrent.futures import ThreadPoolExecutor

from tests.faults.soundness import assert_sound, is_writing
from tests.faults.traffic import Writers, csv_of, tags_of, upload
from tests.server import wait_for

ROWS = 10_000


def kill_during(server, request):
    """Whether the request was acknowledged all the same."""
    with ThreadPoolExecutor() as pool:
        sent = pool.submit(request)
        wait_for(lambda: sent.done() or is_writing(server))
        server.kill()
    server.start()
    return sent.exception() is None and sent.result().raise_for_status().is_success


def test_every_acknowledged_write_survives(server):
    with Writers(server.api) as writers:
        writers.wait_for_more()
        server.kill()
    server.start()

    assert writers.statuses == set()
    writers.assert_kept(server)
    assert_sound(server)


def test_an_import_is_whole_or_absent(server):
    with server.api() as api:
        tags_of(api)
        acknowledged = kill_during(server, lambda: upload(api, csv_of(ROWS, tag="new")))

        stored = server.query("SELECT COUNT(*) FROM entries_entry WHERE description LIKE 'new %'")
        reports = [report["created"] for report in api.get("/imports").json()["imports"]]
        found = (stored[0][0], "new" in tags_of(api), reports)

    assert found == (ROWS, True, [ROWS]) or (found == (0, False, []) and not acknowledged)
    assert_sound(server)


def test_a_merge_is_whole_or_absent(server):
    with server.api() as api:
        upload(api, csv_of(ROWS, tag="old")).raise_for_status()
        into = api.post("/tags", json={"name": "survivor"}).json()["id"]
        sources = {"source_ids": [tags_of(api)["old"]["id"]]}
        acknowledged = kill_during(server, lambda: api.post(f"/tags/{into}/merge", json=sources))

        tags = tags_of(api)
        last = api.get("/operations").json()["operations"][0]["kind"]
        found = (tags["survivor"]["entries_count"], "old" in tags, last)

    assert found == (ROWS, False, "tag_merge") or (
        found == (0, True, "import") and not acknowledged
    )
    assert_sound(server)
