"""Makes entries of the new rows, and writes them past the models: the readers made the checks."""

import datetime
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import chain, repeat
from operator import attrgetter

from django.db import connection, transaction

from accounts.changes import record_changes
from categories.models import Category
from core.names import name_key, text_key
from core.packed_inserts import in_runs
from core.prepared import SqlValue
from core.sql import insert_rows, new_ids, table
from entries.merchants.assignment import Merchant, MerchantFinder
from entries.models import Entry, Link
from entries.models.counts import add_to_counts
from entries.models.labels import MERCHANT
from entries.models.matching import EntryValues, RuleMatcher
from history.models import Operation
from imports.fingerprints import tidy
from imports.staging import NEXT_ITEM, NEXT_LEVEL, OTHER_FIELDS, StagedRow, Staging, as_stored
from imports.storing.plans import CategoryPlan, TagPlan
from tags.models import Tag

BATCH_ROWS = MANY_ROWS = 10_000
SQLITE_CACHE_KIB = 48_000
# The descriptions from which the bank's wording is learnt, spread over the file.
STUDIED = 2_000
SAMPLE = """
    SELECT description, date FROM records
    WHERE amount IS NOT NULL AND id % (SELECT 1 + count(*) / ? FROM records) = 0
"""
# A row with no amount has no merchant to read.
TEXTS = "SELECT iif(amount IS NULL, '', description), merchant FROM new_rows"

FROM_ROW = (
    *("date", "description", "notes", "amount", "currency", "minutes", "account"),
    *("external_id", "fingerprint", "row_traits"),
)
# In the order in which `write_entries` gives them.
FIELDS = (
    *("id", "family", "imported_by", "created_at", "updated_at"),
    *("category", "merchant", "merchant_by_hand", "user", "approved_by", "split_id"),
    *(*FROM_ROW, "description_key", "notes_key", "account_key", "merchant_key", *OTHER_FIELDS),
)
from_row = attrgetter(*FROM_ROW)

# The category, the tags, and the rules that matched.
Filing = tuple[int | None, Collection[int], Sequence[int]]
# A row, its `merchant` and `merchant_by_hand`, the four keys of `EntryValues`, and its filing.
NewEntry = tuple[StagedRow, str | None, bool | None, tuple[str | None, ...], Filing]


class NewEntries:
    """What each new row gets from the family: its merchant, and its category and tags."""

    def __init__(
        self, staging: Staging, tags: TagPlan, categories: CategoryPlan, *, store: bool
    ) -> None:
        """Learns the bank's wording. To `store` that may also correct earlier entries and rules."""
        self.staging, self.tag_ids, family_id = staging, tags.ids, tags.family_id
        # What a dry run has not stored gets a negative id.
        chosen = categories.chosen.items()
        self.category_ids = {NEXT_LEVEL.join(path): row.pk or -1 for path, row in chosen}
        self.finder = MerchantFinder(family_id)
        if sample := staging.execute(SAMPLE, [STUDIED]).fetchall():
            last = datetime.date.fromisoformat(max(date for _, date in sample))
            self.finder.learn((text for text, _ in sample), store=store, around=last)
        self.rules = None if staging.source.is_copy else RuleMatcher(family_id) or None

    def batches(self) -> Iterator[tuple[int, Iterator[NewEntry]]]:
        """Each batch's size and its entries, which are made one at a time and with no query."""
        # Oldest first, which keeps the writes to each index of the database close together.
        order = f"date, id {self.staging.order}"
        # Sorting whole rows would take longer, and as much memory again as the cache.
        self.staging.execute(f"CREATE INDEX by_date ON records ({order})")
        rows = self.staging.rows(f"ORDER BY {order}", "new_rows")
        for batch in in_runs(self.staging.execute(f"{TEXTS} ORDER BY {order}"), BATCH_ROWS):
            texts = [text for text, _ in batch]
            given = MERCHANT.spellings(self.finder.family_id, sorted({n for _, n in batch if n}))
            yield len(batch), map(self.entry, self.finder.find(texts), rows, repeat(given))

    def entry(self, read: Merchant, row: StagedRow, spellings: dict[str, str]) -> NewEntry:
        (merchant, key), by_hand = read, None
        if row.merchant or row.merchant_by_hand:
            merchant = row.merchant and spellings[name_key(row.merchant)]
            key = merchant and name_key(merchant)
            # A copy says whether it was set by hand. Otherwise it was, if it is not the one read.
            if row.merchant_by_hand if self.staging.source.is_copy else key != read.key:
                by_hand = True
        account_key = row.account and name_key(row.account)
        keys = text_key(row.description), row.notes and text_key(row.notes), account_key, key
        category_id, tag_ids = self.category_ids.get(row.category), self.tags_of(row.tags)
        if self.rules is None:
            return row, merchant, by_hand, keys, (category_id, tag_ids, ())
        values = EntryValues(*keys, row.date, row.currency, row.amount, category_id, tag_ids)
        return row, merchant, by_hand, keys, self.rules.run(values)

    def tags_of(self, names: str) -> Collection[int]:
        return {self.tag_ids[name_key(n)]: None for n in names.split(NEXT_ITEM)} if names else ()


def write_entries(
    operation: Operation, entries: NewEntries, user_ids: Mapping[str, int | None]
) -> Iterator[int]:
    """Yields how many are stored, after each batch."""
    family_id, now, done = operation.family_id, as_stored("created_at", operation.created_at), 0
    same = family_id, operation.pk, now, now
    tag_counts: Counter[int] = Counter()
    category_counts: Counter[int | None] = Counter()
    # From a split's key in the file to the id of its first part.
    split_ids: dict[SqlValue, int] = {}
    # The id, the date and the tags of each of a batch's entries that has any.
    tagged: list[tuple[int, str, Collection[int]]] = []

    def values_of(pk: int, entry: NewEntry) -> tuple[SqlValue, ...]:
        row, merchant, by_hand, keys, (category_id, tag_ids, _) = entry
        person = row.user or row.user_name
        if tag_ids:
            tagged.append((pk, row.date, tag_ids))
        category_counts[category_id] += 1
        return (
            pk,
            *same,
            category_id,
            merchant,
            by_hand,
            user_ids.get(person and tidy(person), operation.user_id),
            user_ids.get(row.approved_by and tidy(row.approved_by)),
            None if row.split_id is None else split_ids.setdefault(row.split_id, pk),
            *from_row(row),
            *keys,
            *row[len(StagedRow._fields) :],
        )

    for size, batch in entries.batches():
        ids = new_ids(Entry, size)
        # Iterators, so that PostgreSQL stores some rows while the next ones are made.
        insert_rows(Entry, FIELDS, map(values_of, ids, batch))
        links = ((family_id, pk, tag, date) for pk, date, tags in tagged for tag in tags)
        insert_rows(Link, ["family", "entry", "tag", "date"], links)
        record_changes(Entry, family_id, ids, touch=False)
        tag_counts.update(chain.from_iterable(tags for _, _, tags in tagged))
        tagged.clear()
        yield (done := done + size)
    add_to_counts(Tag, tag_counts)
    add_to_counts(Category, category_counts)


@contextmanager
def tuned_for(rows: int) -> Iterator[None]:
    """Gives a large import what it needs from each database."""
    if rows < MANY_ROWS:
        yield
    elif connection.vendor == "postgresql":
        yield
        transaction.on_commit(refresh_statistics, robust=True)
    else:
        # Each tag grows the links' index in a place of its own, more than the usual cache holds.
        execute = connection.connection.execute
        (usual,) = execute("PRAGMA cache_size").fetchone()
        execute(f"PRAGMA cache_size = -{SQLITE_CACHE_KIB}")
        # The readers have checked these values. SQLite's own check of `metadata` would make it
        # keep a copy of each page that a statement changes, and double an insert's time.
        execute("PRAGMA ignore_check_constraints = ON")
        try:
            yield
        finally:
            execute(f"PRAGMA cache_size = {usual}")
            execute("PRAGMA ignore_check_constraints = OFF")


def refresh_statistics() -> None:
    """Until autovacuum came round, PostgreSQL would plan queries for the tables as they were."""
    with connection.cursor() as cursor:
        cursor.execute(f"ANALYZE (SKIP_LOCKED) {', '.join(map(table, (Entry, Link, Tag)))}")
