"""For migrations that make SQLite copy a table.

The copy counts on from its highest id, so a deleted row's id would be given out again. An undo
that brought the row back would then collide, and a client would take one row for another.
"""

from django.db.backends.base.schema import BaseDatabaseSchemaEditor
from django.db.migrations import RunPython
from django.db.migrations.operations.base import Operation

SAVE = ["CREATE TEMP TABLE last_ids AS SELECT name, seq FROM sqlite_sequence"]
RESTORE = [
    "DELETE FROM sqlite_sequence WHERE name IN (SELECT name FROM last_ids)",
    "INSERT INTO sqlite_sequence (name, seq) SELECT name, seq FROM last_ids",
    "DROP TABLE last_ids",
]


def on_sqlite(statements: list[str]) -> RunPython:
    def run(apps: object, editor: BaseDatabaseSchemaEditor) -> None:
        if editor.connection.vendor == "sqlite":
            for statement in statements:
                editor.execute(statement)

    return RunPython(run, RunPython.noop)


def keeping_last_ids(*operations: Operation) -> list[Operation]:
    """The operations, which must insert no rows, with every table's last id kept as it was."""
    return [on_sqlite(SAVE), *operations, on_sqlite(RESTORE)]
