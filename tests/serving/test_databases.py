import pytest
from django.core.management import CommandError, call_command
from django.db import IntegrityError, connection, transaction

from core.errors import Conflict, as_problem
from server.backup.archive import FORMAT, VERSION, writing
from tags.models import Tag
from tests.factories import make_tags
from tests.server import free_port


def test_an_old_sqlite_stops_a_start_and_a_restore(monkeypatch, tmp_path):
    monkeypatch.setattr(connection, "vendor", "sqlite")
    monkeypatch.setattr(connection, "get_database_version", lambda: (3, 35, 3))
    with writing(tmp_path / "backup") as write:
        write({"format": FORMAT, "version": VERSION})

    for words in (["serve", "--port", free_port()], ["restore", tmp_path / "backup"]):
        with pytest.raises(CommandError, match=r"3\.35\.4 or later, and this Python has 3\.35\.3"):
            call_command(*words)


@pytest.mark.parametrize(
    ("change", "is_conflict"),
    [
        ({"name_key": "food"}, True),
        ({"id": "first"}, True),
        ({"name_key": ""}, False),
        ({"name": None}, False),
        ({"folder_id": 10**9}, False),
    ],
    ids=["unique", "primary key", "check", "not null", "foreign key"],
)
def test_only_a_unique_violation_is_a_conflict(family, change, is_conflict):
    first, other = make_tags(family, "Food", "Other")
    values = {name: first.pk if value == "first" else value for name, value in change.items()}

    def store():
        Tag.objects.filter(pk=other.pk).update_unchecked(**values)
        connection.check_constraints()

    with pytest.raises(IntegrityError) as raised, transaction.atomic():
        store()

    problem = as_problem(raised.value)
    assert isinstance(problem, Conflict) if is_conflict else problem is None
