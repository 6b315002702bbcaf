import pytest
from hypothesis import HealthCheck, settings

from accounts import usage
from accounts.base.views import keyed
from core.cache import AnswerCache
from tests.client import ApiClient, NativeClient
from tests.factories import make_family
from tests.server import serving

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
# `--hypothesis-profile=long` tries many more cases, and other ones each time.
settings.register_profile(
    "long", settings.get_profile("seeded"), derandomize=False, max_examples=2_000
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def new_process(monkeypatch):
    """A test's rollback frees ids and revisions for the next test, which real use never does."""
    monkeypatch.setattr(keyed, "answers", AnswerCache(keyed.answers.max_bytes))
    usage._unrecorded_uses.clear()
    usage._uncounted.clear()


@pytest.fixture
def family(db):
    return make_family()


@pytest.fixture
def api(family):
    """A read_write key of `family`."""
    return NativeClient(family)


@pytest.fixture
def stranger(db):
    """A read_write key of another family."""
    return NativeClient(make_family("Next door"))


@pytest.fixture
def anonymous(db):
    return ApiClient()


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """A real server for one file's tests."""
    with serving(tmp_path_factory.mktemp("data")) as running:
        yield running
