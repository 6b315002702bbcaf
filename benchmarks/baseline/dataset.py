"""`python -m benchmarks.baseline.dataset families COUNT TAGS ENTRIES`, as Tagwell's."""

import json
import secrets
import sys
from datetime import date, timedelta

import django
from django.core.management import call_command
from django.db.transaction import atomic

django.setup()

from benchmarks.baseline.models import Category, Entry, Family, Key, Tag, digest_of  # noqa: E402


def new_family(tag_count: int, entry_count: int) -> list[object]:
    family, secret = Family.objects.create(name="Family"), secrets.token_hex(32)
    Key.objects.create(family=family, digest=digest_of(secret))
    tags = Tag.objects.bulk_create(Tag(family=family, name=f"tag{n}") for n in range(tag_count))
    category = Category.objects.create(family=family, name="category") if entry_count else None
    entries = Entry.objects.bulk_create(
        Entry(
            family=family,
            date=date(2024, 1, 1) + timedelta(n // 3),
            description=f"shop {n}",
            amount=-n,
            category=category,
        )
        for n in range(entry_count)
    )
    Entry.tags.through.objects.bulk_create(
        Entry.tags.through(entry=entry, tag=tags[(n + place) % tag_count])
        for n, entry in enumerate(entries)
        for place in range(3)
    )
    return [secret, tags[0].pk, entries[0].pk if entries else 0]


if __name__ == "__main__":
    count, *sizes = map(int, sys.argv[2:])
    call_command("migrate", run_syncdb=True, verbosity=0)
    with atomic():
        print(json.dumps([new_family(*sizes) for _ in range(count)]))
