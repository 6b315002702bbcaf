import re
import stat
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from django.core.exceptions import ImproperlyConfigured

from config import environment as env
from tests.server import ROOT

NAME = "TAGWELL_SETTING"
READERS = {
    "flag": lambda folder: env.flag(NAME),
    "number": lambda folder: env.number(NAME, 30, most=100),
    "origin": lambda folder: env.origin(NAME, env.text(NAME)),
    "hosts": lambda folder: env.hosts(NAME),
    "networks": lambda folder: list(map(str, env.networks(NAME))),
    "secret": lambda folder: env.secret_key(NAME, folder),
    "database": lambda folder: env.database(NAME, folder, write_wait=7),
}


@pytest.fixture
def read(monkeypatch, tmp_path):
    def read(reader, value):
        monkeypatch.setenv(NAME, value)
        return READERS[reader](tmp_path)

    return read


@pytest.mark.parametrize(
    ("reader", "value", "expected"),
    [
        ("flag", "", False),
        ("flag", " On ", True),
        ("flag", "0", False),
        ("number", "", 30),
        ("number", "0", 0),
        ("number", "100", 100),
        ("origin", "", ""),
        ("origin", "HTTPS://Tags.Example.com/", "https://tags.example.com"),
        ("origin", "http://[::1]:8000", "http://[::1]:8000"),
        ("hosts", "a.example.com, .Example.org *", ["a.example.com", ".example.org", "*"]),
        ("networks", "::1, 10.0.0.0/8", ["::1/128", "10.0.0.0/8"]),
        ("secret", "s" * 32, "s" * 32),
    ],
)
def test_a_good_value_is_read(read, reader, value, expected):
    assert read(reader, value) == expected


@pytest.mark.parametrize(
    ("reader", "value"),
    [
        ("flag", "maybe"),
        ("number", "101"),
        ("number", "-1"),
        ("number", "1.5"),
        ("number", "٣"),
        ("origin", "tags.example.com"),
        ("origin", "https://example.com/tags"),
        ("origin", "http://[:]"),
        ("hosts", "https://example.com"),
        ("hosts", "example.com:8000"),
        ("networks", "proxy.example.com"),
        ("networks", "10.0.0.1/8"),
        ("secret", "hush"),
        ("database", "hush"),
        ("database", "mysql://me:hush@db.example.com/tags"),
        ("database", "postgres://me:hush@db.example.com"),
        ("database", "postgres://me:hush@db.example.com:port/tags"),
        ("database", "sqlite://:memory:"),
        ("database", "sqlite://"),
    ],
)
def test_a_bad_value_is_refused_by_name_and_no_secret_is_repeated(read, reader, value):
    with pytest.raises(ImproperlyConfigured, match=f"^{NAME} ") as refusal:
        read(reader, value)

    assert "hush" not in str(refusal.value)


def test_the_default_database_is_durable_sqlite_in_the_data_folder(read, tmp_path):
    config = read("database", "")

    assert config["NAME"] == tmp_path / "tagwell.sqlite3"
    assert (config["OPTIONS"]["transaction_mode"], config["OPTIONS"]["timeout"]) == ("IMMEDIATE", 7)
    assert "synchronous=FULL" in config["OPTIONS"]["init_command"]


def test_a_postgresql_url_keeps_its_own_options(read):
    url = "postgres://me:p%40ss@db.example.com/tags?sslmode=require&options=-c%20work_mem%3D8MB"

    config = read("database", url)

    assert (config["PASSWORD"], config["OPTIONS"]["sslmode"]) == ("p@ss", "require")
    assert config["OPTIONS"]["options"] == "-c work_mem=8MB"


def test_starts_at_the_same_moment_agree_on_one_secret_key(tmp_path, monkeypatch):
    monkeypatch.delattr("os.link")  # As on a volume with no hard links.
    folder = tmp_path / "new" / "data"

    with ThreadPoolExecutor(8) as pool:
        (key,) = set(pool.map(lambda _: env.secret_key(NAME, folder), range(8)))

    assert len(key) == 64
    assert [path.name for path in folder.iterdir()] == ["secret_key"]
    assert stat.S_IMODE(folder.stat().st_mode) == 0o700


def test_an_emptied_secret_key_file_is_refused(tmp_path):
    (tmp_path / "secret_key").write_text("\n")

    with pytest.raises(ImproperlyConfigured, match="secret_key must have at least 32"):
        env.secret_key(NAME, tmp_path)


def test_a_data_folder_that_cannot_be_made_is_refused(tmp_path):
    (tmp_path / "file").touch()

    with pytest.raises(ImproperlyConfigured, match="TAGWELL_DATA_DIR can't be used"):
        env.secret_key(NAME, tmp_path / "file" / "data")


def test_the_data_folder_is_in_a_checkout_or_else_the_users(tmp_path, monkeypatch):
    installed = env.data_dir(NAME, tmp_path)
    (tmp_path / "manage.py").touch()
    (tmp_path / "pyproject.toml").touch()
    in_checkout = env.data_dir(NAME, tmp_path)
    monkeypatch.setenv(NAME, "~/tags")

    assert installed.name == "tagwell"
    assert tmp_path not in installed.parents
    assert in_checkout == tmp_path / "data"
    assert env.data_dir(NAME, tmp_path) == Path.home() / "tags"


def test_every_setting_is_documented_and_passed_on_by_compose():
    def names_in(path, pattern=r"TAGWELL_[A-Z_]+"):
        return set(re.findall(pattern, (ROOT / path).read_text("utf-8")))

    names = names_in("config/settings.py")

    assert names == names_in("docs/configuration.md", r"\| `(TAGWELL_[A-Z_]+)` \|")
    passed = names_in("compose.yaml", r"(TAGWELL_[A-Z_]+): \$\{\1:-\}")
    assert names - passed == {"TAGWELL_DATA_DIR", "TAGWELL_DEBUG"}
