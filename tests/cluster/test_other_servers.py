"""`config.wsgi` under the servers that a Django developer reaches for."""

import pytest

from core import limits
from tests.server import Server

PARTS = (b'{"name":', b'"Chunks"}')


class Gunicorn(Server):
    def command_line(self):
        bind = f"127.0.0.1:{self.port}"
        return [self.program[0], "-m", "gunicorn", "--bind", bind, "config.wsgi"]


class Runserver(Server):
    def command_line(self):
        return [*self.program, "runserver", "--noreload", f"127.0.0.1:{self.port}"]


@pytest.fixture(scope="module")
def folder_and_key(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("data")) as server:
        return server.folder, server.printed("API key")


def test_gunicorn_stores_a_chunked_change_or_says_why_not(folder_and_key):
    folder, key = folder_and_key
    server = Gunicorn(folder, DJANGO_SETTINGS_MODULE="config.settings")
    with server, server.api(key) as api:
        path = f"/tags/{api.post('/tags', json={'name': 'One'}).json()['id']}"

        assert api.patch(path, content=iter(PARTS)).status_code == 200
        assert api.get(path).json()["name"] == "Chunks"
        assert api.patch(path, content=iter([b" " * (limits.JSON_BYTES + 1)])).status_code == 411


def test_runserver_refuses_a_chunked_change(folder_and_key):
    folder, key = folder_and_key
    with Runserver(folder) as server, server.api(key) as api:
        path = f"/tags/{api.post('/tags', json={'name': 'Two'}).json()['id']}"

        refused = api.patch(path, content=iter(PARTS))

        assert (refused.status_code, refused.json()["code"]) == (411, "bad_request")
        assert api.get(path).json()["name"] == "Two"
