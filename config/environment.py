"""Strict readers of the environment: a bad value stops the start, and says which and why."""

import os
import re
import secrets
import tempfile
from contextlib import suppress
from ipaddress import IPv4Network, IPv6Network, ip_network
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import dj_database_url
from django.core.exceptions import ImproperlyConfigured
from django.core.files import locks
from platformdirs import user_data_path

FLAGS = dict.fromkeys(["1", "true", "yes", "on"], True) | dict.fromkeys(
    ["0", "false", "no", "off"], False
)
HOST = r"(\[[0-9a-f:.]+\]|[a-z0-9_.-]+)"
ORIGIN = re.compile(rf"https?://{HOST}(:[0-9]{{1,5}})?")
SECRET_KEY_LENGTH = 32


def text(name: str) -> str:
    return os.environ.get(name, "").strip()


def words(name: str) -> list[str]:
    return text(name).replace(",", " ").lower().split()


def flag(name: str, default: str = "off") -> bool:
    if (value := text(name).lower() or default) not in FLAGS:
        raise ImproperlyConfigured(f"{name} must be on or off, not {value!r}")
    return FLAGS[value]


def number(name: str, default: int, *, most: int) -> int:
    value = text(name) or str(default)
    if not re.fullmatch(r"[0-9]{1,9}", value) or int(value) > most:
        raise ImproperlyConfigured(f"{name} must be a whole number from 0 to {most}, not {value!r}")
    return int(value)


def origin(name: str, value: str) -> str:
    value = value.lower().removesuffix("/")
    with suppress(ValueError):
        if not value or (ORIGIN.fullmatch(value) and urlsplit(value).port != 0):
            return value
    raise ImproperlyConfigured(
        f"{name} must look like https://tags.example.com, with no path, not {value!r}"
    )


def hosts(name: str) -> list[str]:
    for host in words(name):
        if not re.fullmatch(rf"\*|{HOST}", host):
            raise ImproperlyConfigured(f"{name} takes hosts with no scheme or port, not {host!r}")
    return words(name)


def networks(name: str) -> list[IPv4Network | IPv6Network]:
    try:
        return [ip_network(word) for word in words(name)]
    except ValueError as error:
        raise ImproperlyConfigured(
            f"{name} takes addresses such as 127.0.0.1, or networks such as 10.0.0.0/8: {error}"
        ) from None


def data_dir(name: str, project: Path) -> Path:
    in_checkout = (project / "manage.py").exists() and (project / "pyproject.toml").exists()
    default = project / "data" if in_checkout else user_data_path("tagwell")
    return Path(text(name) or default).expanduser().absolute()


def made(folder: Path) -> Path:
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise ImproperlyConfigured(f"TAGWELL_DATA_DIR can't be used: {error}") from None
    return folder


def secret_key(name: str, folder: Path) -> str:
    """Django's SECRET_KEY, from the environment or else from a file that the first start makes."""
    path = folder / "secret_key"
    source, key = (name, text(name)) if text(name) else (path, kept_secret(path))
    if len(key) < SECRET_KEY_LENGTH:
        raise ImproperlyConfigured(f"{source} must have at least {SECRET_KEY_LENGTH} characters")
    return key


def kept_secret(path: Path) -> str:
    made(path.parent)
    try:
        if not path.exists():
            make_secret(path)
        return path.read_text().strip()
    except OSError as error:
        raise ImproperlyConfigured(f"TAGWELL_DATA_DIR can't be used: {error}") from None


def make_secret(path: Path) -> None:
    """Writes a new secret key, whole or not at all. Processes that start together agree on one."""
    lock_path = path.with_suffix(".lock")
    with lock_path.open("ab") as lock:
        locks.lock(lock, locks.LOCK_EX)
        if not path.exists():
            descriptor, draft = tempfile.mkstemp(dir=path.parent)
            with open(descriptor, "w") as file:
                print(secrets.token_urlsafe(48), file=file, flush=True)
                os.fsync(descriptor)
            os.replace(draft, path)
    # Another process may have removed it, or on Windows have it open.
    with suppress(OSError):
        lock_path.unlink()


def database(name: str, folder: Path, *, write_wait: int) -> dict[str, Any]:
    """The database's settings. Connections stay open, as one costs PostgreSQL ten reads."""
    config: dict[str, Any] = {"ENGINE": "django.db.backends.sqlite3"}
    wrong = ImproperlyConfigured(f"{name} must look like postgres://user:password@host/database")
    if not text(name):
        config["NAME"] = made(folder) / "tagwell.sqlite3"
    else:
        try:
            config = dict(dj_database_url.parse(text(name)))
        except ValueError:
            raise wrong from None
    options = config.get("OPTIONS", {})
    if config["ENGINE"] == "django.db.backends.sqlite3" and config["NAME"] != ":memory:":
        # In the default mode, a transaction that reads and then writes fails rather than waits.
        pragmas = (
            "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; PRAGMA journal_size_limit=67108864"
        )
        options = {"transaction_mode": "IMMEDIATE", "timeout": write_wait, "init_command": pragmas}
    elif config["ENGINE"] == "django.db.backends.postgresql" and config["NAME"]:
        options = {"connect_timeout": 5, "prepare_threshold": 0, **options}
    else:
        raise wrong
    return config | {"OPTIONS": options, "CONN_MAX_AGE": None}
