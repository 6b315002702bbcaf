"""The file: JSON lines, gzipped. Every later release reads every version of it.

    {"format": "tagwell-backup", "version": 1, "created_at": …, "migrations": [[app, name], …]}
    {"table": name, "columns": […], "last_id": 12}      for each table, followed by
    [[value, …], …]                                     its rows, many to a line
    {"rows": 1234}                                      the end

Gzip's checksum and the last line tell a whole file from a damaged one.
"""

import gzip
import os
import tempfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, TypedDict

import orjson
from django.core.management.base import CommandError

from core.prepared import SqlValue
from core.temporary import folder_beside

FORMAT = "tagwell-backup"
VERSION = 1
OPENING = orjson.dumps({"format": FORMAT}).removesuffix(b"}")
GZIP_ERRORS = (gzip.BadGzipFile, EOFError, zlib.error)


class Heading(TypedDict):
    """The line before a table's rows."""

    table: str
    columns: list[str]
    last_id: int | None


def is_backup(path: Path) -> bool:
    with suppress(*GZIP_ERRORS), gzip.open(path) as file:
        return file.read(len(OPENING)) == OPENING
    return False


def has_right_checksum(path: Path) -> bool:
    with suppress(*GZIP_ERRORS), gzip.open(path) as file:
        file.seek(0, os.SEEK_END)
        return True
    return False


@contextmanager
def writing(path: Path) -> Iterator[Callable[[Any], object]]:
    """Gives a function that writes a line. The file appears whole, for its owner alone."""
    if path.exists() and not (path.is_file() and (not path.stat().st_size or is_backup(path))):
        raise CommandError(f"{path} exists and is not a backup, so it was left alone")
    with folder_beside(path) as folder:
        descriptor, draft = tempfile.mkstemp(".part", dir=folder)
        with open(descriptor, "wb") as file:
            with gzip.GzipFile("", "wb", compresslevel=1, fileobj=file) as packed:
                options = orjson.OPT_APPEND_NEWLINE | orjson.OPT_NAIVE_UTC
                yield lambda line: packed.write(orjson.dumps(line, option=options))
            file.flush()
            os.fsync(descriptor)
        os.replace(draft, path)
    sync_folder(path.parent)


def sync_folder(folder: Path) -> None:
    """Makes a new name survive a power cut, where that can be done: Windows opens no folder."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


class Reader:
    # The line that was read last and holds no rows: a `Heading`, or the end.
    heading: Any

    def __init__(self, path: Path) -> None:
        if not is_backup(path):
            raise CommandError(f"{path} is not a Tagwell backup")
        self.path, self.rows_read = path, 0
        self.lines = self.read_lines()
        self.header = next(self.lines)
        if self.header.get("version") != VERSION:
            raise self.too_new()

    def too_new(self) -> CommandError:
        if not has_right_checksum(self.path):  # Damage to the header can look like a new release.
            return self.damaged()
        return CommandError(f"{self.path} is from a later release. Upgrade Tagwell to restore it")

    def damaged(self) -> CommandError:
        return CommandError(f"{self.path} is cut short or damaged, so nothing was restored")

    def read_lines(self) -> Iterator[Any]:
        try:
            with gzip.open(self.path) as file:
                yield from map(orjson.loads, file)
        except (*GZIP_ERRORS, orjson.JSONDecodeError):
            raise self.damaged() from None

    def tables(self) -> Iterator[tuple[Heading, Iterator[list[SqlValue]]]]:
        """Each table's heading and rows. Its rows must be read before the next table."""
        self.heading = next(self.lines, {})
        while "table" in self.heading:
            yield self.heading, self.rows()
        if self.heading != {"rows": self.rows_read} or next(self.lines, None) is not None:
            raise self.damaged()

    def rows(self) -> Iterator[list[SqlValue]]:
        line: Any
        while isinstance(line := next(self.lines, {}), list):
            self.rows_read += len(line)
            yield from line
        self.heading = line
