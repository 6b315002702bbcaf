"""Temporary folders that do not outlive a killed process for long.

A folder's owner keeps a file in it locked, and the system frees that lock however the owner ends.
So a folder whose lock can be taken is abandoned. A file that needs no name is simpler still:
`tempfile.TemporaryFile` leaves nothing behind.
"""

import errno
import os
import shutil
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import IO

from django.core.files import locks

from core.errors import Unavailable

PREFIX = ".tagwell-"
LOCK_NAME = "tagwell.lock"
FULL_ERRNOS = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
FULL_SQLITE_ERRORS = ("SQLITE_FULL", "SQLITE_IOERR", "SQLITE_CANTOPEN")


class TemporaryDiskFull(Unavailable):
    def __init__(self) -> None:
        super().__init__()
        self.message = "The disk for temporary files is full. Try again shortly"
        self.args = (self.message,)


@contextmanager
def temporary_folder() -> Iterator[Path]:
    """A private folder among the system's temporary files. Raises TemporaryDiskFull."""
    with reporting_full_disk(), locked_folder(Path(tempfile.gettempdir())) as folder:
        yield folder


@contextmanager
def folder_beside(path: Path) -> Iterator[Path]:
    """A private folder on the disk of `path`, for a draft that is then renamed to it."""
    parent = path.absolute().parent
    with ExitStack() as stack:
        # The pointer lets a start find it. A full temporary disk must not stop a backup.
        with suppress(OSError):
            stack.enter_context(locked_folder(Path(tempfile.gettempdir()), points_at=parent))
        yield stack.enter_context(locked_folder(parent))


@contextmanager
def reporting_full_disk() -> Iterator[None]:
    """Turns a full disk, under a plain file or a scratch SQLite database, into a 503."""
    try:
        yield
    except OSError as error:
        if error.errno in FULL_ERRNOS:
            raise TemporaryDiskFull from error
        raise
    except sqlite3.OperationalError as error:
        if error.sqlite_errorname.startswith(FULL_SQLITE_ERRORS):
            raise TemporaryDiskFull from error
        raise


@contextmanager
def locked_folder(parent: Path, points_at: Path | None = None) -> Iterator[Path]:
    remove_abandoned(parent)
    folder, lock = make_locked_folder(parent)
    try:
        if points_at:
            lock.write(os.fsencode(points_at))
        yield folder
    finally:
        remove(folder, lock)


def make_locked_folder(parent: Path) -> tuple[Path, IO[bytes]]:
    """Makes a folder and locks it, again if another process removed it before it was locked."""
    while True:
        folder = Path(tempfile.mkdtemp(prefix=PREFIX, dir=parent))
        with suppress(FileNotFoundError):
            lock = (folder / LOCK_NAME).open("wb", buffering=0)
            with suppress(OSError):  # Where a file system has no locks, nothing is ever removed.
                locks.lock(lock, locks.LOCK_EX)
            if (folder / LOCK_NAME).exists():
                return folder, lock
            lock.close()


def remove_abandoned(parent: Path | None = None) -> None:
    """Removes what killed processes left in a folder, by default the system's temporary one."""
    with suppress(OSError):
        for folder in (parent or Path(tempfile.gettempdir())).glob(f"{PREFIX}*"):
            with suppress(OSError, ValueError):
                if not folder.is_symlink():
                    remove_if_abandoned(folder)


def remove_if_abandoned(folder: Path) -> None:
    if not (folder / LOCK_NAME).is_file():
        folder.rmdir()  # Fails unless it is empty.
        return
    with (folder / LOCK_NAME).open("r+b") as lock:
        if not locks.lock(lock, locks.LOCK_EX | locks.LOCK_NB):
            return
        points_at = os.fsdecode(lock.read(4096))
        remove(folder, lock)
    if points_at and not folder.exists():
        remove_abandoned(Path(points_at))


def remove(folder: Path, lock: IO[bytes]) -> None:
    """Removes a folder, its lock last, so that a removal that is killed is taken up again."""
    with suppress(OSError):
        with lock:
            for path in folder.iterdir():
                if path.is_dir() and not path.is_symlink():
                    shutil.rmtree(path)
                elif path.name != LOCK_NAME:
                    path.unlink()
            with suppress(PermissionError):  # Windows removes no file that is open.
                (folder / LOCK_NAME).unlink()
        (folder / LOCK_NAME).unlink(missing_ok=True)
        folder.rmdir()
