"""A real `serve` process on loopback, with a database of its own of the kind that is under test."""

import atexit
import os
import signal
import socket
import sqlite3
import ssl
import subprocess
import sys
import time
import uuid
from contextlib import ExitStack, closing, contextmanager, suppress
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import urlsplit

import httpx
import psycopg
import pytest

ROOT = Path(__file__).resolve().parent.parent

templates = ExitStack()

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="looks into other processes")


def spawning_by_default(folder):
    """With this folder on its PYTHONPATH, Python spawns processes as it does on macOS."""
    code = "import multiprocessing; multiprocessing.set_start_method('spawn')"
    (folder / "sitecustomize.py").write_text(code)
    return folder


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def command_of(pid):
    with suppress(OSError):
        return Path(f"/proc/{pid}/cmdline").read_bytes()
    return b""


def wait_for(condition, pause=0.005):
    """Gives its first true value. The deadline is there only so that a failing test ends."""
    deadline = time.monotonic() + 90
    while not (value := condition()):
        assert time.monotonic() < deadline, "Waited in vain"
        time.sleep(pause)
    return value


@contextmanager
def empty_database(url=None, options=""):
    """Its URL on a PostgreSQL, by default DATABASE_URL's, or "" for SQLite in the data folder."""
    if not (url := url or os.environ.get("DATABASE_URL")):
        yield ""
        return
    name = f"tagwell_{uuid.uuid4().hex}"
    with psycopg.connect(url, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name} {options}")
    try:
        yield urlsplit(url)._replace(path=f"/{name}").geturl()
    finally:
        with psycopg.connect(url, autocommit=True) as connection:
            connection.execute(f"DROP DATABASE {name} WITH (FORCE)")


@cache
def migrated_template(postgres_url):
    """A server whose database has only been migrated, which is most of a first start's work."""
    folder = Path(templates.enter_context(TemporaryDirectory()))
    url = templates.enter_context(empty_database(postgres_url)) if postgres_url else ""
    template = Server(folder, url)
    template.command("migrate")
    return template


@atexit.register
def drop_templates():
    with suppress(psycopg.OperationalError):  # A PostgreSQL of the tests' own is gone by now.
        templates.close()


class Server:
    """With `migrates` or a `program`, its first start makes the tables. Else they are copied."""

    def __init__(
        self, folder, database_url="", *, program=None, cwd=ROOT, workers=1, migrates=False, **env
    ):
        self.needs_tables = not (migrates or program or cwd != ROOT)
        self.folder, self.cwd, self.workers = folder, cwd, workers
        self.program = program or [sys.executable, "-m", "tests.manage"]
        self.database_url, self.port = database_url, free_port()
        folder.mkdir(exist_ok=True)
        self.url = f"http://127.0.0.1:{self.port}"
        self.log = folder / f"server-{self.port}.log"
        self.env = os.environ | {
            "TAGWELL_DATA_DIR": str(folder),
            "DATABASE_URL": database_url,
            **env,
        }
        self.process = None

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *error):
        self.stop()

    def command_line(self):
        return [*self.program, "serve", "--port", str(self.port), "--workers", str(self.workers)]

    def is_healthy(self):
        with self.client() as client:
            return client.get("/healthz").status_code == 200

    def copy_tables(self):
        """Unless the database has been used."""
        if not self.database_url:
            if not (self.folder / "tagwell.sqlite3").exists():
                with migrated_template("").database() as template, self.database() as own:
                    template.backup(own)
        elif not self.query("SELECT 1 FROM pg_tables WHERE schemaname = 'public'"):
            postgres_url = urlsplit(self.database_url)._replace(path="/postgres").geturl()
            template = migrated_template(postgres_url).database_url
            name, template = (urlsplit(url).path[1:] for url in (self.database_url, template))
            with psycopg.connect(postgres_url, autocommit=True) as connection:
                connection.execute(f"DROP DATABASE {name} WITH (FORCE)")
                connection.execute(f"CREATE DATABASE {name} TEMPLATE {template}")

    def launch(self, **options):
        if self.needs_tables:
            self.copy_tables()
            self.needs_tables = False
        with self.log.open("a") as log:
            self.process = subprocess.Popen(
                self.command_line(),
                cwd=self.cwd,
                env=self.env,
                stdout=log,
                stderr=log,
                start_new_session=True,
                **options,
            )

    def wait_until_healthy(self):
        deadline = time.monotonic() + 90
        while time.monotonic() < deadline and self.process.poll() is None:
            with suppress(httpx.TransportError):
                if self.is_healthy():
                    return
            time.sleep(0.1)
        self.kill()
        raise AssertionError(f"The server did not start:\n{self.log.read_text()[-3000:]}")

    def start(self, **options):
        self.launch(**options)
        self.wait_until_healthy()

    def stop(self):
        """Gives the exit code."""
        self.process.terminate()
        try:
            return self.process.wait(30)
        finally:
            self.kill()

    def kill(self):
        """Ends the server and its workers with no warning."""
        with suppress(ProcessLookupError):
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()

    def worker_ids(self):
        """Where workers are spawned, `multiprocessing` has a process of its own beside them."""
        pid = self.process.pid
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
        return [int(child) for child in children if b"resource_tracker" not in command_of(child)]

    def peak_memory(self):
        """The most that any worker has ever used, in MiB."""
        statuses = (Path(f"/proc/{pid}/status").read_text() for pid in self.worker_ids())
        return max(int(status.split("VmHWM:")[1].split()[0]) for status in statuses) / 1024

    def database(self):
        """A connection of the test's own, outside any transaction."""
        if self.database_url:
            return closing(psycopg.connect(self.database_url, autocommit=True))
        path = self.folder / "tagwell.sqlite3"
        return closing(sqlite3.connect(path, timeout=60, isolation_level=None))

    def query(self, sql):
        with self.database() as connection:
            cursor = connection.execute(sql)
            return cursor.fetchall() if cursor.description else None

    def run(self, *words):
        return subprocess.run(
            [*self.program, *map(str, words)],
            cwd=self.cwd,
            env=self.env,
            capture_output=True,
            text=True,
        )

    def command(self, *words):
        """Gives what it printed."""
        done = self.run(*words)
        assert done.returncode == 0, done.stderr
        return done.stdout.strip()

    def refusal(self, *words):
        """The one line with which a command fails."""
        done = self.run(*words)
        assert (done.returncode, done.stdout, done.stderr.count("\n")) == (1, "", 1), done.stderr
        return done.stderr.strip()

    def printed(self, label):
        """What the first start printed beside "API key", "Admin login" or "Password"."""
        lines = (line.strip() for line in self.log.read_text().splitlines())
        return next(line for line in lines if line.startswith(label)).split()[-1]

    def client(self, prefix="", **options):
        # The default context would load every root certificate, for a server that speaks HTTP.
        options.setdefault("verify", ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT))
        return httpx.Client(base_url=self.url + prefix, timeout=60, trust_env=False, **options)

    def log_in(self, client, password=None):
        """Into the admin, by default with the first password."""
        client.get("/admin/login/")
        password = password or self.printed("Password")
        form = {"username": self.printed("Admin login"), "password": password}
        token = {"csrfmiddlewaretoken": client.cookies["csrftoken"]}
        return client.post("/admin/login/", data=form | token)

    def api(self, key=None):
        """A client of the native API, by default with the first key."""
        return self.client("/api/v1", headers={"X-Api-Key": key or self.printed("API key")})


@contextmanager
def serving(folder, **options):
    """A running server with a new database."""
    with empty_database() as url, Server(folder, url, **options) as server:
        yield server
