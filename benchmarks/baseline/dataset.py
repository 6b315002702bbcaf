"""`python -m benchmarks.baseline.dataset COUNT TAGS` adds families, and prints their keys."""

import json
import secrets
import sys

import django
from django.core.management import call_command
from django.db.transaction import atomic

django.setup()

from benchmarks.baseline.models import Family, Key, Tag, digest_of  # noqa: E402


def new_family(tags: int) -> str:
    family, secret = Family.objects.create(name="Family"), secrets.token_hex(32)
    Key.objects.create(family=family, digest=digest_of(secret))
    Tag.objects.bulk_create(Tag(family=family, name=f"tag{n}") for n in range(1, tags + 1))
    return secret


if __name__ == "__main__":
    count, tags = map(int, sys.argv[1:])
    call_command("migrate", run_syncdb=True, verbosity=0)
    with atomic():
        print(json.dumps([new_family(tags) for _ in range(count)]))
