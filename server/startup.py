"""What `serve` does to the database before it listens."""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from django.conf import settings
from django.core.files import locks
from django.core.management import call_command
from django.db import connection
from django.db.transaction import atomic

from accounts.models import ApiKey, Family, Scope, User
from accounts.services import create_family, find_member
from entries.statistics import inform_planner
from history.services import expired_operations, forget_expired

FIRST_USER = "admin@example.com"
ADVISORY_LOCK = int.from_bytes(b"tagwell")


class Credentials(NamedTuple):
    email: str
    password: str
    key: str


def prepare_database() -> Credentials | None:
    """Gives the first credentials, if this call is the one that made them."""
    with starting_alone():
        call_command("migrate", verbosity=0)
        inform_planner()
        credentials = make_first_family()
    for family_id in set(expired_operations().values_list("family_id", flat=True)):
        forget_expired(family_id)
    return credentials


@contextmanager
def starting_alone() -> Iterator[None]:
    """Nodes that start together take turns. The lock ends with its holder, however that ends."""
    if connection.vendor == "sqlite":
        with open(f"{settings.DATABASES['default']['NAME']}.lock", "wb") as file:
            locks.lock(file, locks.LOCK_EX)
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SET lock_timeout = 0")
        cursor.execute("SELECT pg_advisory_lock(%s)", [ADVISORY_LOCK])
    try:
        yield
    finally:
        connection.close()


def is_unused() -> bool:
    return not (Family.objects.exists() or User.objects.exists())


def make_first_family() -> Credentials | None:
    if not is_unused():
        return None
    password = secrets.token_urlsafe(15)
    with atomic():
        User.objects.create_superuser(FIRST_USER, password)
        member = find_member(create_family("Home", owner=FIRST_USER))
        _, key = ApiKey.objects.issue(membership=member, scope=Scope.READ_WRITE, name="First key")
    return Credentials(FIRST_USER, password, key)
