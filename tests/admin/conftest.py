import pytest

from accounts.models import User
from accounts.services import find_member
from tests.admin.browsing import Visitor
from tests.admin.everything import fill
from tests.factories import make_member


@pytest.fixture
def editor(family):
    """The member whose key `api` is."""
    return Visitor(find_member(family).user)


@pytest.fixture
def viewer(family):
    return Visitor(make_member(family, "viewer").user)


@pytest.fixture
def superuser(db):
    return Visitor(User.objects.create_superuser("root@example.com"))


@pytest.fixture
def rows(family):
    return fill(family, "Ours")
