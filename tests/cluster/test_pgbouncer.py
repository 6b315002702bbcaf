"""Through a PgBouncer in session mode, with its defaults otherwise."""

import shutil
import subprocess

import pytest

from tests.cluster.postgres import USER
from tests.faults.soundness import assert_sound
from tests.faults.traffic import csv_of, tags_of, upload
from tests.server import Server, empty_database, free_port, is_listening, wait_for

CONFIG = """
[databases]
* = host=127.0.0.1 port={postgres_port} user=tagwell
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = {port}
unix_socket_dir =
auth_type = any
pool_mode = session
"""
SHOW = """
from django.db import connection
for name in ("lock_timeout", "jit"):
    print(*connection.cursor().execute(f"SHOW {name}").fetchone())
"""


@pytest.fixture
def pooled(postgres, tmp_path):
    port, config = free_port(), postgres.folder / "pgbouncer.ini"
    config.write_text(CONFIG.format(postgres_port=postgres.port, port=port))
    program = shutil.which("pgbouncer") or "/usr/sbin/pgbouncer"
    with empty_database(postgres.url) as url, subprocess.Popen([program, config], user=USER) as run:
        try:
            wait_for(lambda: is_listening(port))
            yield Server(tmp_path, url.replace(f":{postgres.port}/", f":{port}/"), migrates=True)
        finally:
            run.terminate()


def test_a_server_starts_writes_reads_and_backs_up(pooled):
    with pooled as server, server.api() as api:
        assert upload(api, csv_of(50, tag="pooled")).json()["created"] == 50
        assert tags_of(api)["pooled"]["entries_count"] == 50
        assert len(api.get("/entries/export").text.splitlines()) == 51
        assert server.command("backup", server.folder / "backup").startswith("Backed up")
        assert_sound(server)


def test_a_connection_gets_our_settings(pooled):
    assert pooled.command("shell", "-v", 0, "-c", SHOW).split() == ["20s", "off"]


def test_the_options_of_a_direct_url_come_before_ours(on_postgres):
    on_postgres.env["DATABASE_URL"] += "?options=-c%20lock_timeout%3D5s"

    assert on_postgres.command("shell", "-v", 0, "-c", SHOW).split() == ["5s", "off"]
