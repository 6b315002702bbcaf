"""Where the two databases differ: how they hold some values, and how they count ids."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any

from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.models import Field, Model

from core.connections import fetch_one
from core.prepared import SqlValue
from core.sql import table

Converters = Mapping[str, Callable[[Any], SqlValue]]

# In the file, bytes and UUIDs are hexadecimal, JSON is text, and times are ISO 8601 in UTC.
TO_FILE: dict[str, Converters] = {
    "sqlite": {"BinaryField": bytes.hex},
    "postgresql": {"BinaryField": bytes.hex, "UUIDField": lambda uuid: uuid.hex},
}
FROM_FILE: dict[str, Converters] = {
    "sqlite": {
        "BinaryField": bytes.fromhex,
        "DateTimeField": lambda time: time.replace("T", " ").removesuffix("+00:00"),
    },
    "postgresql": {"BinaryField": bytes.fromhex},
}


def latest(loader: MigrationLoader, migrations: list[tuple[str, str]]) -> list[tuple[str, str]]:
    """The migrations on which none of the others depends."""
    nodes = loader.graph.node_map
    return [
        key for key in migrations if key in nodes and nodes[key].children.isdisjoint(migrations)
    ]


def models_at(loader: MigrationLoader, migrations: list[tuple[str, str]]) -> dict[str, type[Model]]:
    """The models by table, as these migrations leave them, whatever this release's are."""
    state = loader.project_state(latest(loader, migrations))
    models = state.apps.get_models(include_auto_created=True)
    return {model._meta.db_table: model for model in models}


def converted(
    rows: Iterable[Sequence[SqlValue]], fields: Sequence[Field], direction: dict[str, Converters]
) -> Iterator[Sequence[SqlValue]]:
    converters = direction[connection.vendor]
    kinds = (field.get_internal_type() for field in fields)
    places = [(place, converters[kind]) for place, kind in enumerate(kinds) if kind in converters]
    if not places:
        yield from rows
        return
    for row in map(list, rows):
        for place, convert in places:
            if row[place] is not None:
                row[place] = convert(row[place])
        yield row


def last_id(model: type[Model]) -> int | None:
    """The highest id that was ever given out, which may be that of a deleted row."""
    if (field := model._meta.auto_field) is None:
        return None
    if connection.vendor == "sqlite":
        row = fetch_one("SELECT seq FROM sqlite_sequence WHERE name = %s", [model._meta.db_table])
    else:
        sql = "SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, %s))"
        row = fetch_one(sql, [table(model), field.column])
    return (row and row[0]) or None


def set_last_id(model: type[Model], value: int) -> None:
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            name = model._meta.db_table
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [name])
            cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [name, value])
        else:
            sql = "SELECT setval(pg_get_serial_sequence(%s, %s), %s)"
            cursor.execute(sql, [table(model), model._meta.pk.column, value])
