"""What Tagwell needs of a database, and what it sets on each connection."""

from typing import Any

from django.conf import settings
from django.core.management.base import CommandError
from django.db import connection
from django.db.backends.base.base import BaseDatabaseWrapper

from core.connections import fetch_one
from core.lock_waits import begin_in_short_waits

# 3.35 brought RETURNING, by which rows that are inserted together learn their ids. Up to 3.35.3,
# a query with EXISTS can lose rows.
OLDEST_SQLITE = (3, 35, 4)

# A setting whose source is the client came from the `options` of DATABASE_URL, and stays.
SESSION_SQL = """
    SELECT set_config(name, ours.value, false)
    FROM (VALUES ('lock_timeout', %s), ('jit', 'off')) ours (name, value)
    JOIN pg_settings USING (name)
    WHERE source <> 'client'
"""


def check_database() -> None:
    if connection.vendor == "sqlite":
        if (version := connection.get_database_version()) < OLDEST_SQLITE:
            needed, found = (".".join(map(str, each)) for each in (OLDEST_SQLITE, version))
            raise CommandError(
                f"Tagwell needs SQLite {needed} or later, and this Python has {found}. "
                "Use a Python with a newer one, or set DATABASE_URL to a PostgreSQL"
            )
    elif (row := fetch_one("SHOW server_encoding", [])) and row[0] != "UTF8":
        raise CommandError(
            f"The database's encoding is {row[0]}, and Tagwell needs UTF8. Make one with "
            "`createdb --encoding=UTF8 --locale=C --template=template0`, "
            "and move any data there with `backup` and `restore`"
        )


def set_up_session(connection: BaseDatabaseWrapper, **signal: Any) -> None:
    """Sets up a new connection. PostgreSQL's gets a query, as PgBouncer refuses start-up options.

    `jit` is off because compiling a query takes PostgreSQL longer than any of ours gains by it.
    """
    if connection.vendor == "postgresql":
        connection.connection.execute(SESSION_SQL, [f"{settings.WRITE_WAIT_SECONDS}s"])
    elif begin_in_short_waits not in connection.execute_wrappers:
        connection.execute_wrappers.insert(0, begin_in_short_waits)
