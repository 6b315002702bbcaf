"""Fills the database of the environment with generated families, and prints their keys as JSON."""

import json
import os
import random
import sys
from bisect import bisect
from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal
from itertools import accumulate, zip_longest

import django

os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
django.setup()

from django.core.management.color import no_style  # noqa: E402
from django.db import connection  # noqa: E402
from django.db.transaction import atomic  # noqa: E402

from accounts.models import ApiKey, Family  # noqa: E402
from accounts.services import create_family, find_member  # noqa: E402
from accounts.writes import family_write  # noqa: E402
from categories.models import Category, CategoryKind  # noqa: E402
from core.sql import insert_rows  # noqa: E402
from entries.models import Entry, Link, Rule  # noqa: E402
from entries.models.counts import recount  # noqa: E402
from tags.models import Folder, Tag  # noqa: E402

TAGS, FOLDERS, CATEGORIES, TAGS_ON_ENTRY = 2_000, 40, 50, 3
FIRST_DAY, DAYS = date(2015, 1, 1), 3_653
# The first categories have these kinds. The rest have none, so their entries go by sign.
KINDS = [CategoryKind.INCOME, CategoryKind.TRANSFER, *[CategoryKind.EXPENSE] * 38]
ACCOUNTS = ["current", "current", "card", "card", "savings", "cash", None]
SHOPS = [f"shop {n}" for n in range(5_000)]
ONE_UNCATEGORIZED_IN = 1_000
NOW = "2025-01-01 00:00:00"


def new_family(name: str, tags: int) -> tuple[Family, str]:
    """Its tags are "tag1", "tag2" and so on."""
    family = create_family(name, owner="bench@example.com")
    member = find_member(family)
    Tag.objects.create_many(
        [Tag(family=family, name=f"tag{n}", owner=member.user) for n in range(1, tags + 1)]
    )
    return family, ApiKey.objects.issue(membership=member, scope="read_write")[1]


def small_family(tag_count: int, entry_count: int) -> list[object]:
    """Its key, and the ids of its first tag and entry. One with entries also has ten rules."""
    family, key = new_family("Family", tag_count)
    tag_ids = list(family.tag_set.order_by("pk").values_list("pk", flat=True))
    if not entry_count:
        return [key, tag_ids[0], 0]
    category = Category.objects.create(family=family, name="category")
    entries = [
        Entry(
            family=family,
            date=date(2024, 1, 1) + timedelta(n // 3),
            description=f"shop {n}",
            amount=Decimal(-n),
            category=category,
        )
        for n in range(entry_count)
    ]
    for n, entry in enumerate(entries):
        entry.tag_ids = [tag_ids[(n + place) % tag_count] for place in range(TAGS_ON_ENTRY)]
    Entry.objects.create_many(entries)
    Rule.objects.create_many(
        [
            Rule(family=family, name="Rule", description_contains=[f"rule {n}"], add_tag_ids=[pk])
            for n, pk in enumerate(tag_ids[:10])
        ]
    )
    return [key, tag_ids[0], entries[0].pk]


def add_entries(family: Family, count: int) -> None:
    """Ten years of entries. The tag named "tagN" is used 1/N as often as "tag1"."""
    chance = random.Random(1)
    tag_ids = list(family.tag_set.order_by("pk").values_list("pk", flat=True))
    weights = list(accumulate(1 / rank for rank in range(1, TAGS + 1)))
    for n in range(FOLDERS):
        folder = Folder.objects.create(family=family, name=f"folder{n}")
        Tag.objects.filter(pk__in=tag_ids[100 + n :: FOLDERS]).update_unchecked(folder=folder)
    categories = Category.objects.create_many(
        [
            Category(family=family, name=f"category{n}", kind=kind)
            for n, kind in zip_longest(range(CATEGORIES), KINDS)
        ]
    )
    days = [str(FIRST_DAY + timedelta(day)) for day in range(DAYS)]
    first_id = 1 + max(Entry.objects.order_by("-pk").values_list("pk", flat=True)[:1], default=0)

    def entries() -> Iterator[tuple]:
        for n in range(count):
            text, amount = chance.choice(SHOPS), -100 * chance.randrange(1, 20_000)
            category, account = chance.choice(categories), ACCOUNTS[n % len(ACCOUNTS)]
            yield (
                *(first_id + n, family.pk, days[n * DAYS // count], text, text, account, account),
                # The merchant is the whole description.
                *(text, text),
                -amount if category.kind == CategoryKind.INCOME else amount,
                category.pk if n % ONE_UNCATEGORIZED_IN else None,
                *constant.values(),
            )

    def links() -> Iterator[tuple]:
        for n in range(count):
            ranks: set[int] = set()
            while len(ranks) < TAGS_ON_ENTRY:
                ranks.add(bisect(weights, chance.random() * weights[-1]))
            yield from (
                (family.pk, first_id + n, tag_ids[r], days[n * DAYS // count]) for r in ranks
            )

    constant = dict.fromkeys(["notes", "notes_key", "source_url"], "")
    constant |= {"currency": "USD", "created_at": NOW, "updated_at": NOW}
    varying = ["id", "family", "date", "description", "description_key", "account", "account_key"]
    varying += ["merchant", "merchant_key", "amount", "category"]
    if connection.vendor == "sqlite":
        # With every index in memory, each page is written once.
        connection.cursor().execute("PRAGMA cache_size = -1000000")
    with family_write(family.pk):
        insert_rows(Entry, [*varying, *constant], entries())
        insert_rows(Link, ["family", "entry", "tag", "date"], links())
        recount(Tag, tag_ids, Link.objects.all())
        recount(Category, [category.pk for category in categories], Entry.objects.all())
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), [Entry]):
            cursor.execute(statement)
        if connection.vendor == "postgresql":
            cursor.execute("VACUUM ANALYZE")


def main(kind: str, *sizes: int) -> None:
    """`entries COUNT`, or `families COUNT TAGS ENTRIES`."""
    if kind == "entries":
        family, key = new_family("Large", TAGS)
        add_entries(family, sizes[0])
        print(json.dumps([key]))
    else:
        with atomic():
            print(json.dumps([small_family(*sizes[1:]) for _ in range(sizes[0])]))


if __name__ == "__main__":
    main(sys.argv[1], *map(int, sys.argv[2:]))
