"""What `serve` does to the database before it listens."""

import secrets
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from django.conf import settings
from django.core.files import locks
from django.core.management import call_command
from django.core.management.commands import migrate
from django.db import connection
from django.db.migrations import Migration
from django.db.migrations.executor import MigrationExecutor
from django.db.transaction import atomic

from accounts.models import ApiKey, Family, Scope, User
from accounts.services import create_family, find_member
from history.services import expired_operations, forget_expired
from server.databases import check_database
from sync import log
from sync.models import Change

FIRST_USER = "admin@example.com"
ADVISORY_LOCK = int.from_bytes(b"tagwell")

Report = Callable[[str], None]


class Credentials(NamedTuple):
    email: str
    password: str
    key: str


class Upgrade(migrate.Command):
    """`migrate`, with a line for each migration. On a large database one can take minutes."""

    def __init__(self, steps: int, report: Report) -> None:
        super().__init__()
        self.step, self.steps, self.report = 0, steps, report

    def migration_progress_callback(
        self, action: str, migration: Migration | None = None, fake: bool = False
    ) -> None:
        if action == "apply_start":
            self.step += 1
            self.report(f"Upgrading the database, step {self.step} of {self.steps}: {migration}")


def prepare_database(report: Report = print) -> Credentials | None:
    """Migrates and tidies the database. Gives the first credentials, if this call made them."""
    check_database()
    with starting_alone():
        migrate_database(report)
        if not Change.objects.exists():  # A restore was stopped before its last step.
            log.start_again()
        credentials = make_first_family()
    for family_id in set(expired_operations().values_list("family_id", flat=True)):
        forget_expired(family_id)
    for family_id in Family.objects.values_list("pk", flat=True):
        log.forget_old(family_id)
    return credentials


def migrate_database(report: Report) -> None:
    executor = MigrationExecutor(connection)
    steps = len(executor.migration_plan(executor.loader.graph.leaf_nodes()))
    is_new = not executor.loader.applied_migrations
    call_command("migrate" if is_new else Upgrade(steps, report), verbosity=0)


@contextmanager
def starting_alone() -> Iterator[None]:
    """Holds a lock, so that nodes that start together take turns. A kill frees it too."""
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
