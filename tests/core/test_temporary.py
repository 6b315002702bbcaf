import errno
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing, contextmanager

import pytest

from core.temporary import TemporaryDiskFull, folder_beside, remove_abandoned, temporary_folder
from tests.server import ROOT

HOLD = """
import sys, tempfile
from pathlib import Path
from core import temporary
tempfile.tempdir = sys.argv[1]
with temporary.{call} as folder:
    (folder / "statement").write_text("Private")
    print(folder, flush=True)
    input()
"""


@pytest.fixture
def system(tmp_path, monkeypatch):
    """The system's temporary folder."""
    (tmp_path / "system").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "system"))
    return tmp_path / "system"


@contextmanager
def held_until_killed(system, call):
    command = [sys.executable, "-c", HOLD.format(call=call), system]
    with subprocess.Popen(command, cwd=ROOT, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as held:
        try:
            assert held.stdout.readline()
            yield
        finally:
            held.kill()


def statements(folder):
    return len(list(folder.glob("*/statement")))


def test_a_folder_goes_with_all_that_is_in_it(system):
    with temporary_folder() as folder:
        (folder / "inner").mkdir()
        (folder / "inner" / "file").write_text("Private")

    assert list(system.iterdir()) == []


def test_a_live_processs_folder_stays_and_a_killed_ones_goes_at_the_next_use(system):
    with held_until_killed(system, "temporary_folder()"), temporary_folder() as own:
        (own / "statement").write_text("Private")
        remove_abandoned()
        assert statements(system) == 2

    assert statements(system) == 1
    with temporary_folder():
        assert statements(system) == 0


def test_a_draft_elsewhere_is_found_from_the_systems_folder(system, tmp_path):
    (backups := tmp_path / "backups").mkdir()
    with held_until_killed(system, f"folder_beside(Path({str(backups / 'new')!r}))"):
        remove_abandoned()
        assert statements(backups) == 1

    remove_abandoned()

    assert [*backups.iterdir(), *system.iterdir()] == []


def test_a_draft_needs_no_room_in_the_systems_folder(system, tmp_path):
    system.rmdir()

    with folder_beside(tmp_path / "backup") as folder:
        assert folder.parent == tmp_path


def test_what_only_looks_like_a_temporary_folder_is_left_alone(system, tmp_path):
    for folder in (system / ".tagwell-notes", tmp_path / "linked"):
        folder.mkdir()
        (folder / "statement").write_text("Private")
    (tmp_path / "linked" / "tagwell.lock").touch()
    (system / ".tagwell-link").symlink_to(tmp_path / "linked")

    remove_abandoned()

    assert statements(system) == 2


def fill_a_file(folder):
    raise OSError(errno.ENOSPC, "No space left on device")


def fill_a_database(folder):
    with closing(sqlite3.connect(folder / "records")) as database:
        database.executescript("PRAGMA max_page_count = 2; CREATE TABLE a (b); CREATE TABLE c (d)")


@pytest.mark.parametrize("fill", [fill_a_file, fill_a_database])
def test_a_full_disk_is_a_503_that_names_it(system, fill):
    with pytest.raises(TemporaryDiskFull) as raised, temporary_folder() as folder:
        fill(folder)

    assert (raised.value.status, raised.value.headers) == (503, {"Retry-After": "5"})
    assert list(system.iterdir()) == []


def test_any_other_error_passes_as_it_is(system):
    with pytest.raises(FileNotFoundError), temporary_folder() as folder:
        (folder / "missing").read_text()
