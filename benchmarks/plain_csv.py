"""The least that moves the generated statement into the same tables, and out again.

It knows the columns and the names, and has no checks, rules, repeats or undo.
"""

import csv
import sys
from datetime import datetime
from functools import cache
from itertools import islice

import django

TAGS, CATEGORIES = 2_000, 50
BATCH_ROWS = 10_000
NOW = "2025-01-01 00:00:00"
EXPORT = """
    SELECT e.date, e.description, e.amount, c.name, e.notes, (
        SELECT {join}(t.name, ', ') FROM entries_link l JOIN tags_tag t ON t.id = l.tag_id
        WHERE l.entry_id = e.id
    )
    FROM entries_entry e LEFT JOIN categories_category c ON c.id = e.category_id
    ORDER BY e.date DESC, e.id DESC
"""


def load(path: str) -> None:
    from django.db import transaction

    from accounts.models import Family
    from categories.models import Category
    from core.sql import insert_rows
    from entries.models import Entry, Link
    from tags.models import Tag

    family = Family.objects.get().pk
    new_tags = [Tag(family_id=family, name=f"tag{n}") for n in range(TAGS)]
    categories = [Category(family_id=family, name=f"category{n}") for n in range(CATEGORIES)]
    ids = {tag.name: tag.pk for tag in Tag.objects.create_many(new_tags)}
    ids |= {each.name: each.pk for each in Category.objects.create_many(categories)}
    iso = cache(lambda text: datetime.strptime(f"{text} Z", "%m/%d/%Y %z").date().isoformat())
    fields = ["id", "date", "description", "description_key", "notes", "notes_key", "amount"]
    fields += ["category", "family", "currency", "source_url", "created_at", "updated_at"]
    same = (family, "USD", "", NOW, NOW)
    with open(path, newline="") as file, transaction.atomic():
        rows = enumerate(islice(csv.reader(file), 1, None), 1)
        while batch := list(islice(rows, BATCH_ROWS)):
            entries, links = [], []
            for pk, (date, text, amount, category, tags, _, notes) in batch:
                day, scaled = iso(date), round(float(amount) * 10_000)
                texts = (text, text.lower(), notes, notes.lower())
                entries.append((pk, day, *texts, scaled, ids[category], *same))
                links += [(family, pk, ids[name], day) for name in tags.split("|")]
            insert_rows(Entry, fields, entries)
            insert_rows(Link, ["family", "entry", "tag", "date"], links)


def dump() -> None:
    from django.db import connection

    join = "string_agg" if connection.vendor == "postgresql" else "group_concat"
    with connection.chunked_cursor() as cursor:
        cursor.execute(EXPORT.format(join=join))
        csv.writer(sys.stdout).writerows(cursor)


if __name__ == "__main__":
    django.setup()
    if sys.argv[1:]:
        load(sys.argv[1])
    else:
        dump()
