import pytest

from tests.server import serving


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """A real server for one file's tests, with two workers."""
    with serving(tmp_path_factory.mktemp("data"), workers=2) as running:
        yield running
