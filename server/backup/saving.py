from collections.abc import Iterator, Sequence
from pathlib import Path

from django.core.management.base import CommandError
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.models import JSONField, Model
from django.utils import timezone

from core.connections import snapshot
from core.prepared import SqlValue
from core.sql import columns, table
from server.backup import archive
from server.backup.conversion import TO_FILE, converted, last_id, models_at

# A session's key is a login for whoever reads the file. A restore starts the change feed anew.
LEFT_OUT = ("django_session", "sync_change")
ROWS_IN_LINE = 1_000
# A tag's page, or an operation's data, can take megabytes.
JSON_ROWS_IN_LINE = 20


def back_up(path: Path) -> int:
    """Writes the whole database, as it is at one moment. Gives the number of rows."""
    with snapshot():
        loader = MigrationLoader(connection)
        migrations = sorted(loader.applied_migrations)
        if not migrations:
            raise CommandError("There is nothing to back up: this database has never been used")
        if not loader.disk_migrations.keys() >= set(migrations):
            raise CommandError("This database is from a later release. Back it up with that one")
        count = 0
        with archive.writing(path) as write:
            version = {"format": archive.FORMAT, "version": archive.VERSION}
            write(version | {"created_at": timezone.now(), "migrations": migrations})
            for name, model in sorted(models_at(loader, migrations).items()):
                if name in LEFT_OUT:
                    continue
                names = [field.column for field in model._meta.concrete_fields]
                write({"table": name, "columns": names, "last_id": last_id(model)})
                for rows in batches(model):
                    write(rows)
                    count += len(rows)
            write({"rows": count})
    return count


def batches(model: type[Model]) -> Iterator[list[Sequence[SqlValue]]]:
    fields = model._meta.concrete_fields
    size = JSON_ROWS_IN_LINE if any(isinstance(f, JSONField) for f in fields) else ROWS_IN_LINE
    selected = ", ".join(columns(model, (field.name for field in fields)))
    order = ", ".join(columns(model, (field.name for field in model._meta.pk_fields)))
    with connection.chunked_cursor() as cursor:
        cursor.execute(f"SELECT {selected} FROM {table(model)} ORDER BY {order}")
        while rows := cursor.fetchmany(size):
            yield list(converted(rows, fields, TO_FILE))
