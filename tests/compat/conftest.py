import pytest

from tests.compat.clients import home_of, noko_of, pika_of, sure_of, tagd_of


@pytest.fixture
def sure(api):
    return sure_of(api)


@pytest.fixture
def pika(api):
    return pika_of(api)


@pytest.fixture
def tagd(api):
    return tagd_of(api)


@pytest.fixture
def noko(api):
    return noko_of(api)


@pytest.fixture
def home(api):
    return home_of(api)
