"""Writes new entries straight into their tables, past the models: the readers made the checks."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import chain

from accounts.changes import record_changes
from categories.models import Category
from core.sql import insert_rows, new_ids
from entries.models import Entry, Link
from entries.models.counts import add_to_counts
from history.models import Operation
from imports.entry_fields import MODEL_FIELDS
from imports.staging import Cell, as_stored
from imports.storing.database import tuned_for
from imports.storing.new_entries import COPIED, NewEntries, NewEntry, Row
from tags.models import Tag

BATCH_ROWS = 10_000
# In the order in which `EntryWriter.rows` gives them.
COMPUTED = (
    *("id", "description_key", "notes_key", "category", "user", "approved_by", "split_id"),
    *("row_traits", "merchant", "merchant_key", "merchant_by_hand"),
)
LINK_FIELDS = ("family", "entry", "tag", "date")

# An entry's id, its date and its tags' ids.
Tagged = tuple[int, str, Collection[int]]


class EntryWriter:
    def __init__(self, operation: Operation, entries: NewEntries, user_ids: dict[str, int]) -> None:
        self.family_id = operation.family_id
        self.entries = entries
        # In a copy, a row that names nobody is nobody's.
        self.user_ids = user_ids | ({"": None} if entries.staging.source.is_copy else {})
        self.importer_id = operation.user_id
        self.category_counts: Counter[int | None] = Counter()
        # From a split's key in the file to the id of its first part.
        self.split_ids: dict[Cell, int] = {}
        # A field that no file carries gets its default.
        values = {
            name: field.get_default()
            for name, field in MODEL_FIELDS.items()
            if name not in COMPUTED + COPIED
        }
        values |= {"family": operation.family_id, "imported_by": operation.pk}
        values |= dict.fromkeys(("created_at", "updated_at"), operation.created_at)
        self.same = {name: as_stored(name, value) for name, value in values.items()}

    def write(self, progress: Callable[[int], None]) -> None:
        family_id, done = self.family_id, 0
        tag_counts: Counter[int] = Counter()
        with tuned_for(self.entries.staging.count):
            for size, batch in self.entries.batches(BATCH_ROWS):
                ids = new_ids(Entry, size)
                tagged: list[Tagged] = []
                # Generators, so that PostgreSQL stores some rows while the next ones are made.
                insert_rows(Entry, (*COMPUTED, *COPIED, *self.same), self.rows(ids, batch, tagged))
                links = ((family_id, pk, tag, date) for pk, date, tags in tagged for tag in tags)
                insert_rows(Link, LINK_FIELDS, links)
                record_changes(Entry, family_id, ids, touch=False)
                tag_counts.update(chain.from_iterable(tags for _, _, tags in tagged))
                progress(done := done + size)
        add_to_counts(Tag, tag_counts)
        add_to_counts(Category, self.category_counts)

    def rows(
        self, ids: Iterable[int], entries: Iterable[NewEntry], tagged: list[Tagged]
    ) -> Iterator[tuple[Cell, ...]]:
        """The values for each id. It also adds each entry's tags to `tagged`."""
        user_ids, same = self.user_ids, self.same.values()
        first_copied = Row._fields.index("date")
        for pk, entry in zip(ids, entries, strict=True):
            row, merchant, description_key, notes_key, (category_id, tag_ids, _) = entry
            if tag_ids:
                tagged.append((pk, row.date, tag_ids))
            self.category_counts[category_id] += 1
            yield (
                pk,
                description_key,
                notes_key,
                category_id,
                user_ids.get(row.person, self.importer_id),
                user_ids.get(row.approved_by),
                None if row.split_id is None else self.split_ids.setdefault(row.split_id, pk),
                row.row_traits,
                *merchant,
                *row[first_copied:],
                *same,
            )
