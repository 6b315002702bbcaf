"""The servers that are measured, each on loopback with a new database."""

import json
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from tests.server import ROOT, Server, empty_database

WORKERS = 2


class Tagwell(Server):
    dataset = ("benchmarks.dataset",)

    def add(self, *words: object) -> list[Any]:
        """Runs the module that generates families."""
        command = [sys.executable, "-m", *self.dataset, *map(str, words)]
        return json.loads(subprocess.check_output(command, cwd=ROOT, env=self.env))

    def add_families(self, count: int, tags: int, entries: int) -> list[Any]:
        """Gives each one's key, and the ids of its first tag and entry. The others' ids follow."""
        return self.add("families", count, tags, entries)


class Baseline(Tagwell):
    dataset = ("benchmarks.baseline.dataset",)

    def command_line(self) -> list[str]:
        self.env["DJANGO_SETTINGS_MODULE"] = "benchmarks.baseline.settings"
        return [
            *(sys.executable, "-m", "gunicorn", "django.core.wsgi:get_wsgi_application()"),
            *("--bind", f"127.0.0.1:{self.port}", "--workers", str(self.workers)),
        ]

    def is_healthy(self) -> bool:
        with self.client() as client:
            return client.get("/healthz").status_code == 404


class Bare(Server):
    def command_line(self) -> list[str]:
        return [
            *(sys.executable, "-m", "granian", "benchmarks.bare:application", "--interface=wsgi"),
            *("--port", str(self.port), "--workers", str(self.workers), "--blocking-threads=1"),
        ]


@contextmanager
def running(kind: type[Server]) -> Iterator[Server]:
    with (
        TemporaryDirectory() as folder,
        empty_database() as url,
        kind(Path(folder), url, workers=WORKERS) as server,
    ):
        yield server


class LargeFamily(NamedTuple):
    server: Tagwell
    key: str
    size: int


@contextmanager
def large_family(size: int) -> Iterator[LargeFamily]:
    with running(Tagwell) as server:
        (key,) = server.add("entries", size)
        yield LargeFamily(server, key, size)
