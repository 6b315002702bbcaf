import pytest

from tests.cluster.postgres import Postgres
from tests.server import Server, empty_database


@pytest.fixture(scope="session")
def postgres():
    with Postgres() as running:
        yield running


@pytest.fixture
def on_postgres(postgres, tmp_path):
    """A server that is not running yet, with an empty database."""
    with empty_database(postgres.url) as url:
        yield Server(tmp_path / "postgres", url, workers=2)


@pytest.fixture
def on_sqlite(tmp_path):
    return Server(tmp_path / "sqlite", workers=2)
