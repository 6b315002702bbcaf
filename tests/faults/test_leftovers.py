"""What a killed import or backup leaves on disk."""

import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.faults.soundness import turn_taken
from tests.faults.traffic import csv_of, upload
from tests.server import serving, wait_for

# `backup`, which waits before it gives its draft the right name.
STALLING_BACKUP = """
import os, time
from config.cli import main
os.fsync = lambda descriptor: time.sleep(90)
main()
"""


@pytest.fixture(scope="module")
def temporary(tmp_path_factory):
    return tmp_path_factory.mktemp("temporary")


@pytest.fixture(scope="module")
def server(tmp_path_factory, temporary):
    with serving(tmp_path_factory.mktemp("data"), TMPDIR=str(temporary)) as running:
        yield running


def test_a_killed_imports_files_are_gone_after_the_next_start(server, temporary):
    content = csv_of(400, tag="large", notes="n" * 9_000)
    with ThreadPoolExecutor() as pool, server.api() as api, turn_taken(server):
        pool.submit(upload, api, content)
        wait_for(lambda: any(path.stat().st_size == len(content) for path in temporary.glob("*/*")))
        server.kill()
    assert len(list(temporary.iterdir())) == 1

    server.start()

    assert list(temporary.iterdir()) == []


def test_a_start_leaves_a_running_backups_draft_and_removes_a_stopped_ones(
    server, temporary, tmp_path
):
    command = [server.program[0], "-c", STALLING_BACKUP, "backup", tmp_path / "backup"]
    server.stop()
    with subprocess.Popen(command, cwd=server.cwd, env=server.env) as backup:
        try:
            (draft,) = wait_for(lambda: list(tmp_path.glob("*/*.part")))
            with server:
                assert draft.exists()
        finally:
            backup.terminate()

    server.start()

    assert [*tmp_path.iterdir(), *temporary.iterdir()] == []
