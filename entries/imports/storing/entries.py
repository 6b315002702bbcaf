"""Writes spooled records as entries, past the models: the parser has made their checks."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any

from django.db import connection

from accounts.models import Membership
from categories.models import Category
from core.names import name_key, text_key
from core.sql import insert_rows
from entries.imports.spool import Spool, as_stored
from entries.imports.storing.names import CategoryPlan, TagPlan
from entries.models import Entry, Link
from entries.models.counts import add_to_counts
from entries.models.matching import RuleMatcher
from history.models import Operation
from tags.models import Tag

ENTRY_FIELDS = (
    *("id", "date", "description", "description_key", "notes", "notes_key", "amount", "currency"),
    *("minutes", "category", "fingerprint", "external_id", "source_url", "user", "approved_by"),
    *("invoiced_at", "approved_at", "family", "imported_by", "created_at", "updated_at"),
)
LINK_FIELDS = ("family", "entry", "tag", "date")


class EntryWriter:
    def __init__(
        self, operation: Operation, spool: Spool, tags: TagPlan, categories: CategoryPlan
    ) -> None:
        self.operation = operation
        self.spool = spool
        self.rules = RuleMatcher(operation.family_id)
        self.tag_ids = {number: tags.ids[name_key(name)] for name, number in spool.tags.items()}
        self.category_ids = {n: categories.chosen[pair].pk for pair, n in spool.categories.items()}
        members = Membership.objects.filter(family_id=operation.family_id)
        self.user_ids = dict(members.values_list("user__email", "user_id"))
        self.tag_counts: Counter[int] = Counter()
        self.category_counts: Counter[int | None] = Counter()

    def write(self, progress: Callable[[int], None]) -> None:
        written = 0
        for batch in self.spool.batches():
            self.write_batch(batch)
            written += len(batch)
            progress(written)
        add_to_counts(Tag, self.tag_counts)
        add_to_counts(Category, self.category_counts)

    def write_batch(self, batch: list[tuple[Any, ...]]) -> None:
        operation, user_ids = self.operation, self.user_ids
        family_id, now = operation.family_id, as_stored(operation.created_at)
        entries, links = [], []
        for pk, record in zip(new_entry_ids(len(batch)), batch, strict=True):
            date, description, notes, amount, currency, minutes, category, tags = record[:8]
            fingerprint, external_id, source_url, user, approver, *times = record[8:]
            description_key = text_key(description)
            category_id, tag_ids = self.rules.apply(
                description_key,
                amount,
                self.category_ids.get(category),
                dict.fromkeys([self.tag_ids[number] for number in tags.split()]),
            )
            entries.append(
                (
                    *(pk, date, description, description_key, notes, text_key(notes), amount),
                    *(currency, minutes, category_id, fingerprint, external_id, source_url),
                    user_ids.get(user.lower(), operation.user_id),
                    user_ids.get(approver.lower()),
                    *(*times, family_id, operation.pk, now, now),
                )
            )
            links += [(family_id, pk, tag_id, date) for tag_id in tag_ids]
            self.category_counts[category_id] += 1
        self.tag_counts.update(link[2] for link in links)
        insert_rows(Entry, ENTRY_FIELDS, entries)
        insert_rows(Link, LINK_FIELDS, links)


def new_entry_ids(count: int) -> Sequence[int]:
    """Links need their entries' ids, which a bulk insert does not give back."""
    table = Entry._meta.db_table
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("SELECT pg_get_serial_sequence(%s, 'id')", [table])
            cursor.execute(
                "SELECT nextval(%s::regclass) FROM generate_series(1, %s)",
                [cursor.fetchone()[0], count],
            )
            return [row[0] for row in cursor.fetchall()]
        # SQLite has one writer at a time, and moves the sequence past each id that is inserted.
        cursor.execute("SELECT coalesce(max(seq), 0) FROM sqlite_sequence WHERE name = %s", [table])
        last = cursor.fetchone()[0]
    return range(last + 1, last + 1 + count)
