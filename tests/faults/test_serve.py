import json
import os
import shlex
import signal
import socket
import stat

import httpx
import pytest
from django.core.management import CommandError, call_command

from server.management.commands.serve import STOP_SECONDS
from tests.faults.traffic import answer_on, send_raw, tags_of
from tests.server import Server, is_listening, linux_only, wait_for


def test_the_printed_curl_line_makes_a_tag(server):
    (line,) = (line for line in server.log.read_text().splitlines() if "curl" in line)
    program, url, header_flag, header, data_flag, data = shlex.split(line)
    as_curl = {"Content-Type": "application/x-www-form-urlencoded"}

    headers = as_curl | dict([header.split(": ")])
    answer = httpx.post(url, headers=headers, content=data, timeout=60, trust_env=False)

    assert (program, header_flag, data_flag) == ("curl", "-H", "-d")
    assert (answer.status_code, answer.json()["name"]) == (201, "Groceries")


def test_only_its_owner_can_read_the_secret_key(server):
    assert stat.S_IMODE((server.folder / "secret_key").stat().st_mode) == 0o600


def test_a_port_in_use_stops_a_second_server(server):
    line = server.refusal("serve", "--port", server.port)

    assert f"Can't listen on 127.0.0.1:{server.port}: Address already in use" in line


def test_a_bad_setting_stops_the_start(tmp_path):
    line = Server(tmp_path, TAGWELL_UNDO_DAYS="soon").refusal("serve")

    assert line.startswith("Tagwell can't start: TAGWELL_UNDO_DAYS must be a whole number")


def test_a_database_that_is_down_stops_the_start(tmp_path):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        server = Server(tmp_path, f"postgres://me:hush@127.0.0.1:{deaf.getsockname()[1]}/tags")
        line = server.refusal("serve", "--port", server.port)

    assert "The database can't be used: connection failed" in line
    assert "hush" not in line


def test_a_file_that_is_no_database_stops_the_start_and_is_left_alone(tmp_path):
    server, file = Server(tmp_path), tmp_path / "tagwell.sqlite3"
    file.write_text("Dear diary" * 100)

    assert "file is not a database" in server.refusal("serve", "--port", server.port)
    assert file.read_text() == "Dear diary" * 100


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"workers": 0}, "--workers must be at least 1"),
        ({"port": 65_536}, "Can't listen on 127.0.0.1:65536: no such port"),
        ({"host": "a..b"}, "Can't listen on a..b:8000"),
    ],
)
def test_a_bad_option_stops_the_start(options, message):
    with pytest.raises(CommandError, match=message):
        call_command("serve", **options)


def test_sigterm_finishes_open_requests_and_a_restart_shows_no_credentials(server):
    headers = ("Expect: 100-continue", "Content-Length: 16")
    with server.api() as idle, send_raw(server, "POST /api/v1/tags", *headers) as busy:
        tags_of(idle)
        assert busy.recv(100).startswith(b"HTTP/1.1 100")
        server.process.terminate()
        wait_for(lambda: not is_listening(server.port))
        busy.sendall(b'{"name": "Last"}')

        assert json.load(answer_on(busy))["name"] == "Last"
        # After that long, a worker that hung on the idle connection would be killed.
        assert server.process.wait(STOP_SECONDS - 1) == 0
        server.start()
        assert "Last" in tags_of(idle)

    log = server.log.read_text()
    assert (log.count("Tagwell is at"), log.count("Password")) == (2, 1)
    assert "Traceback" not in log
    assert "Upgrading" not in log


def test_a_start_reports_each_step_of_an_upgrade_and_forgets_old_changes(server):
    with server.api() as api:
        for name in ("Old", "Older"):
            api.post("/tags", json={"name": name}).raise_for_status()
    server.stop()
    server.command("migrate", "sessions", "zero")
    server.query("UPDATE sync_change SET created_at = '2001-01-01 00:00:00'")

    server.start()

    assert "Upgrading the database, step 1 of 1: sessions.0001_initial\n" in server.log.read_text()
    assert server.query("SELECT COUNT(*) FROM sync_change") == [(1,)]


@linux_only
def test_a_killed_worker_is_replaced(server):
    killed = server.worker_ids()[0]

    os.kill(killed, signal.SIGKILL)

    wait_for(lambda: len(set(server.worker_ids()) - {killed}) == server.workers)
    server.wait_until_healthy()


def test_workers_end_with_a_killed_main_process(server):
    server.process.kill()

    wait_for(lambda: not is_listening(server.port))
