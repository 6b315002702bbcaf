"""What each release stored opens whole in this one."""

import csv
import gzip
import json
from io import StringIO
from pathlib import Path

import pytest

from tests.faults.soundness import assert_sound
from tests.faults.traffic import upload
from tests.releases.record import SETTINGS, STATEMENT, undo_all
from tests.server import Server, empty_database

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/facts.json"))

each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


def known_part(now, then):
    """Leaves out the fields that have been added since."""
    if isinstance(then, dict) and isinstance(now, dict):
        return {name: known_part(now[name], then[name]) for name in then.keys() & now.keys()}
    if isinstance(then, list) and isinstance(now, list) and len(now) == len(then):
        return list(map(known_part, now, then))
    return now


def rows_of(export):
    return list(csv.DictReader(StringIO(export)))


def assert_whole(server, release):
    facts = json.loads((release / "facts.json").read_text("utf-8"))
    with server, server.api(facts["key"]) as api:
        for path, then in facts["answers"].items():
            assert known_part(api.get(path).json(), then) == then, path
        assert upload(api, STATEMENT).json()["created"] == 0
        then = rows_of(facts["export after undoing everything"])
        assert known_part(rows_of(undo_all(api)), then) == then
    assert_sound(server)


def test_there_is_a_release():
    assert "1.0.0" in [release.name for release in RELEASES]


@each_release
def test_its_sqlite_file_is_migrated_and_read(release, tmp_path):
    (tmp_path / "tagwell.sqlite3").write_bytes(
        gzip.decompress((release / "sqlite3.gz").read_bytes())
    )

    assert_whole(Server(tmp_path, workers=1, **SETTINGS), release)


@each_release
def test_its_backup_is_restored_and_read(release, tmp_path):
    """A restore makes the tables as they were, so this tries the migrations on PostgreSQL too."""
    with empty_database() as url:
        server = Server(tmp_path, url, workers=1, **SETTINGS)
        server.command("restore", release / "backup.gz")

        assert_whole(server, release)
