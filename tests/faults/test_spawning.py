"""Workers that are spawned and not forked, as on macOS, on Windows and under Python 3.14."""

import os
import signal
import sys

import pytest

from tests.faults.traffic import csv_of, upload
from tests.server import (
    ROOT,
    Server,
    command_of,
    empty_database,
    is_listening,
    linux_only,
    spawning_by_default,
    wait_for,
)


@pytest.fixture(scope="module")
def spawned(tmp_path_factory):
    """Started in a folder that has modules named as two of Tagwell's packages are."""
    folder = tmp_path_factory.mktemp("spawned")
    (here := folder / "here").mkdir()
    for name in ("config.py", "tags.py"):
        (here / name).write_text("raise SystemExit('Not this one')")
    program, path = [sys.executable, ROOT / "manage.py"], str(spawning_by_default(folder))
    options = {"program": program, "cwd": here, "PYTHONPATH": path}
    with empty_database() as url, Server(folder, url, **options) as server:
        yield server


def test_it_serves_the_api_and_the_admin(spawned):
    with spawned.api() as api, spawned.client() as browser:
        assert upload(api, csv_of(3, tag="first")).json()["created"] == 3
        spawned.log_in(browser)
        assert "first" in browser.get("/admin/tags/tag/").text


@linux_only
def test_a_killed_worker_is_replaced(spawned):
    (killed,) = spawned.worker_ids()
    assert b"multiprocessing.spawn" in command_of(killed)

    os.kill(killed, signal.SIGKILL)

    wait_for(lambda: set(spawned.worker_ids()) - {killed})
    spawned.wait_until_healthy()


def test_workers_end_with_a_killed_main_process(spawned):
    spawned.process.kill()

    wait_for(lambda: not is_listening(spawned.port))
    assert "Traceback" not in spawned.log.read_text()
