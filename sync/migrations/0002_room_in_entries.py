"""A merge moves `updated_at` on many entries. With room in their pages, PostgreSQL does that
without touching an index, in about half the time. Pages that exist stay as full as they are.
"""

from django.apps.registry import Apps
from django.db import migrations
from django.db.backends.base.schema import BaseDatabaseSchemaEditor


def leave_room(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    if editor.connection.vendor == "postgresql":
        editor.execute("ALTER TABLE entries_entry SET (fillfactor = 85)")


class Migration(migrations.Migration):
    dependencies = [("sync", "0001_initial"), ("entries", "0001_initial")]

    operations = [migrations.RunPython(leave_room, migrations.RunPython.noop)]
