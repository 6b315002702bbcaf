from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.core.management import call_command
from django.core.management.base import CommandError
from django.db import DataError, IntegrityError, connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import Model
from django.db.transaction import atomic

from core.sql import insert_rows
from server.backup.archive import Reader
from server.backup.conversion import FROM_FILE, converted, latest, models_at, set_last_id
from server.backup.saving import JSON_ROWS_IN_LINE
from server.databases import check_database
from server.startup import is_unused, starting_alone
from sync.log import start_again


def restore(path: Path) -> int:
    """Makes the tables as they were, fills them, and migrates. Gives the number of rows."""
    backup = Reader(path)
    check_database()
    with starting_alone():
        # SQLite changes tables only with its checks off, and `load` ends by running them.
        with connection.constraint_checks_disabled(), atomic():
            drop_unused_tables()
            try:
                load(backup, make_tables(backup))
            except (LookupError, TypeError, ValueError, DataError, IntegrityError) as error:
                # Damage can look like any of these before the checksum, which comes last, is read.
                for _ in backup.lines:
                    pass
                cause = str(error).splitlines()[0]
                raise CommandError(f"{path} can't be restored: {cause}") from error
        call_command("migrate", verbosity=0)
        start_again()
    return backup.rows_read


def drop_unused_tables() -> None:
    """Drops the tables of a database that has only been migrated. Refuses one that has data."""
    tables = connection.introspection.table_names()
    present = {name for name in tables if not name.startswith("sqlite_")}
    ours = {
        *connection.introspection.django_table_names(),
        MigrationRecorder.Migration._meta.db_table,
    }
    if present - ours or (present and not is_unused()):
        raise CommandError("The database is not empty. Restore into a new one")
    with connection.schema_editor() as editor:
        for name in present:
            editor.execute(editor.sql_delete_table % {"table": editor.quote_name(name)})


def make_tables(backup: Reader) -> dict[str, type[Model]]:
    executor = MigrationExecutor(connection)
    migrations = [(app, name) for app, name in backup.header["migrations"]]
    if not executor.loader.disk_migrations.keys() >= set(migrations):
        raise backup.too_new()
    executor.migrate(latest(executor.loader, migrations))
    return models_at(executor.loader, migrations)


def load(backup: Reader, models: dict[str, type[Model]]) -> None:
    if connection.vendor == "postgresql":
        # A migration that adds a foreign key leaves it checked at once for the whole transaction.
        with connection.cursor() as cursor:
            cursor.execute("SET CONSTRAINTS ALL DEFERRED")
    with indexed_afterwards(list(models.values())):
        for heading, rows in backup.tables():
            model = models[heading["table"]]
            by_column = {field.column: field for field in model._meta.concrete_fields}
            fields = [by_column[column] for column in heading["columns"]]
            values = converted(rows, fields, FROM_FILE)
            insert_rows(model, [f.name for f in fields], values, at_once=JSON_ROWS_IN_LINE)
            if heading["last_id"]:
                set_last_id(model, heading["last_id"])
        connection.check_constraints()


@contextmanager
def indexed_afterwards(models: list[type[Model]]) -> Iterator[None]:
    """Drops the models' indexes for the block, as building one beats growing it row by row."""
    indexes = [(model, index) for model in models for index in model._meta.indexes]
    with connection.schema_editor() as editor:
        for model, index in indexes:
            editor.remove_index(model, index)
    yield
    with connection.schema_editor() as editor:
        for model, index in indexes:
            editor.add_index(model, index)
