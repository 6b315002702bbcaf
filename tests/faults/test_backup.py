"""`backup` and `restore` as commands, each with a real database of the kind under test."""

import gzip
import json
import os
import re
import stat
from contextlib import ExitStack
from itertools import count

import pytest
from django.core.management import CommandError, call_command

from server.backup.archive import Reader, writing
from tests.faults.soundness import assert_sound, turn_taken
from tests.faults.traffic import Writers, tags_of
from tests.server import Server, empty_database

AWKWARD = 'Tab\t"quote" back\\slash \\N\r\nline 🌱 \u2028'


@pytest.fixture
def new_server(tmp_path):
    """Makes a server that is not running, with an empty database."""
    numbers = count()
    with ExitStack() as stack:
        yield lambda: Server(
            tmp_path / f"data{next(numbers)}", stack.enter_context(empty_database())
        )


@pytest.fixture(scope="module")
def backup(server, tmp_path_factory):
    """Taken while a write holds the database's lock."""
    path = tmp_path_factory.mktemp("backups") / "tagwell.backup"
    entry = {"date": "0001-01-01", "notes": AWKWARD, "amount": "-999999999999.9999"}
    with server.api() as api:
        category = api.post("/categories", json={"name": "Éclairs"}).json()
        tagged = {"tag_names": ["Kept", "Deleted"], "create_tags": True}
        api.post("/entries", json=entry | tagged | {"category_id": category["id"]})
        api.delete(f"/tags/{tags_of(api)['Deleted']['id']}").raise_for_status()
    with server.client() as browser:
        server.log_in(browser)
    with turn_taken(server):
        assert server.command("backup", path).endswith(f" rows to {path}")
    return path


def lines_of(path):
    return [json.loads(line) for line in gzip.decompress(path.read_bytes()).splitlines()]


def packed(lines):
    return gzip.compress(
        "".join(json.dumps(line, separators=",:") + "\n" for line in lines).encode()
    )


def test_only_its_owner_can_read_a_backup_and_no_draft_is_left(backup):
    assert stat.S_IMODE(backup.stat().st_mode) == 0o600
    assert list(backup.parent.iterdir()) == [backup]


def test_a_backup_holds_no_session_and_no_change_feed(server, backup):
    sessions = server.query("SELECT session_key FROM django_session")
    content = gzip.decompress(backup.read_bytes()).decode()

    assert [key in content for (key,) in sessions] == [False]
    assert "sync_change" not in content


def test_a_backup_is_written_where_no_folder_can_be_opened(tmp_path, monkeypatch):
    def open_as_on_windows(path, *args, open_file=os.open):
        if os.path.isdir(path):
            raise PermissionError
        return open_file(path, *args)

    monkeypatch.setattr(os, "open", open_as_on_windows)

    with writing(tmp_path / "backup") as write:
        write({"rows": 0})

    assert lines_of(tmp_path / "backup") == [{"rows": 0}]


def test_a_restored_server_answers_the_same_can_undo_and_reuses_no_id(server, backup, new_server):
    copy = new_server()
    copy.command("migrate")
    copy.command("restore", backup)
    copy.command("backup", copy.folder / "again")

    assert lines_of(copy.folder / "again")[1:] == lines_of(backup)[1:]
    with copy, server.api() as before, copy.api(server.printed("API key")) as after:
        for path in ("/me", "/tags", "/categories", "/entries", "/operations"):
            assert after.get(path).raise_for_status().json() == before.get(path).json()
        after.get("/changes").raise_for_status()
        assert after.post("/tags", json={"name": "New"}).json()["id"] == "3"
        after.post("/operations/1/undo").raise_for_status()
        (entry,) = after.get("/entries").json()["entries"]
    assert [tag["name"] for tag in entry["tags"]] == ["Deleted", "Kept"]
    assert "Password" not in copy.log.read_text()


def test_a_backup_taken_during_writes_is_of_one_moment(server, new_server, tmp_path):
    with Writers(server.api) as writers:
        writers.wait_for_more()
        earlier = list(writers.acknowledged)
        server.command("backup", tmp_path / "busy")
    copy = new_server()
    copy.command("restore", tmp_path / "busy")

    assert writers.statuses == set()
    writers.assert_kept(copy, earlier)
    assert_sound(copy)


def test_a_database_in_use_is_not_restored_into(server, backup):
    assert "The database is not empty" in server.refusal("restore", backup)
    assert server.query("SELECT name FROM categories_category") == [("Éclairs",)]


def test_a_failed_restore_leaves_the_database_empty(backup, new_server, tmp_path):
    whole, (header, *rest) = backup.read_bytes(), lines_of(backup)
    future = header | {"migrations": [*header["migrations"], ["tags", "9999_future"]]}
    family = next(n for n, line in enumerate(rest) if "accounts_family" in str(line))
    no_family = [
        header,
        *rest[: family + 1],
        *rest[family + 2 : -1],
        {"rows": rest[-1]["rows"] - 1},
    ]
    faults = [
        (whole[:-4], "is cut short or damaged"),
        (packed([future, *rest]), "is from a later release"),
        (packed(no_family), "can't be restored"),
    ]
    copy = new_server()

    for content, message in faults:
        (tmp_path / "bad").write_bytes(content)
        assert message in copy.refusal("restore", tmp_path / "bad")

    assert "never been used" in copy.refusal("backup", tmp_path / "none")


def read_whole(path):
    reader = Reader(path)
    return reader.header, [(heading, list(rows)) for heading, rows in reader.tables()]


def test_no_part_of_a_backup_passes_for_all_of_it(backup, tmp_path):
    whole, lines, path = backup.read_bytes(), lines_of(backup), tmp_path / "bad"
    cut = [whole[:size] for size in range(0, len(whole), 97)]
    fewer = [packed(lines[:-1]), packed(lines[:2] + lines[3:])]

    for content in cut + fewer:
        path.write_bytes(content)
        with pytest.raises(CommandError, match=r"damaged|not a Tagwell backup"):
            read_whole(path)


def test_a_flipped_bit_is_refused_unless_it_changes_nothing(backup, tmp_path):
    """A few bits do not count: those of gzip's time, of padding, and of a choice of equal text."""
    whole, expected, path = backup.read_bytes(), read_whole(backup), tmp_path / "bad"

    for n in range(0, len(whole), 5):
        path.write_bytes(whole[:n] + bytes([whole[n] ^ 16]) + whole[n + 1 :])
        try:
            found = read_whole(path)
        except CommandError as error:
            found = str(error)
        assert found == expected or re.search("damaged|not a Tagwell backup", found)


def test_damage_to_the_header_is_not_taken_for_a_later_release(backup, tmp_path):
    stored = gzip.compress(gzip.decompress(backup.read_bytes()), compresslevel=0)
    (tmp_path / "bad").write_bytes(stored.replace(b'"version":1', b'"version":3', 1))

    with pytest.raises(CommandError, match="damaged"):
        Reader(tmp_path / "bad")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (None, "Can't read .*: No such file"),
        (b"", "is not a Tagwell backup"),
        (b"SQLite format 3\0", "is not a Tagwell backup"),
        (packed([{"format": "other"}]), "is not a Tagwell backup"),
        (packed([{"format": "tagwell-backup", "version": 2}]), "is from a later release"),
    ],
    ids=["missing", "empty", "SQLite", "other", "later"],
)
def test_a_foreign_file_is_refused(tmp_path, content, message):
    if content is not None:
        (tmp_path / "file").write_bytes(content)

    with pytest.raises(CommandError, match=message):
        call_command("restore", tmp_path / "file")


def test_a_backup_replaces_only_a_backup(server, tmp_path):
    (tmp_path / "diary").write_text("Dear diary")

    assert "is not a backup" in server.refusal("backup", tmp_path / "diary")
    assert (tmp_path / "diary").read_text() == "Dear diary"


def test_a_failed_backup_leaves_the_earlier_one(backup):
    earlier = backup.read_bytes()

    with pytest.raises(TypeError), writing(backup) as write:
        write(object())

    assert backup.read_bytes() == earlier
    assert list(backup.parent.iterdir()) == [backup]
