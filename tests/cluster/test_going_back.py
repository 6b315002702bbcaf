"""A failover, or a restore, takes the database back in time while a worker keeps its cache."""

import shutil
import sqlite3
import subprocess
from contextlib import closing, contextmanager

import pytest

from tests.faults.traffic import tags_of


@contextmanager
def forgotten_by_sqlite(server):
    with server.database() as database, closing(sqlite3.connect(":memory:")) as copy:
        database.backup(copy)
        yield
        copy.backup(database)


@contextmanager
def forgotten_by_postgres(postgres):
    copy = postgres.folder / "copy"
    postgres.stop("fast")
    subprocess.run(["cp", "-a", postgres.data, copy], check=True)
    postgres.start()
    yield
    postgres.stop("fast")
    shutil.rmtree(postgres.data)
    copy.rename(postgres.data)
    postgres.start()


@pytest.mark.parametrize("database", ["on_sqlite", "on_postgres"])
def test_a_cached_answer_from_the_lost_time_is_not_served(request, postgres, database):
    server = request.getfixturevalue(database)
    server.workers = 1
    lost = forgotten_by_postgres(postgres) if server.database_url else forgotten_by_sqlite(server)
    with server, server.api() as api:
        with lost:
            api.post("/tags", json={"name": "Lost"}).raise_for_status()
            assert list(tags_of(api)) == ["Lost"]

        api.post("/tags", json={"name": "Kept"}).raise_for_status()

        assert list(tags_of(api)) == ["Kept"]
