"""Writes spooled records as entries, past the models: the reader has made their checks."""

from collections import Counter, namedtuple
from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import chain
from typing import Any

from accounts.changes import record_changes
from categories.models import Category
from core.names import name_key, text_key
from core.packed_inserts import in_runs
from core.sql import insert_rows
from entries.models import Entry, Link
from entries.models.account_names import account_spellings
from entries.models.counts import add_to_counts
from entries.models.matching import RuleMatcher
from history.models import Operation
from imports.entry_fields import MODEL_FIELDS
from imports.fingerprints import joined
from imports.spool import COLUMNS, Spool, as_stored
from imports.storing.category_plan import CategoryPlan
from imports.storing.database import new_entry_ids, tuned_for
from imports.storing.people import PERSON
from imports.storing.tag_plan import TagPlan
from tags.models import Tag

BATCH_ROWS = 10_000
# In the order in which `EntryWriter.entries` gives them.
COMPUTED = (
    *("id", "description_key", "notes_key", "account", "category", "user", "approved_by"),
    "row_traits",
)
COPIED = tuple(name for name in COLUMNS if name in MODEL_FIELDS and name not in COMPUTED)
LINK_FIELDS = ("family", "entry", "tag", "date")
# What the computed fields are made from, with its SQL in the spool.
INPUTS = {
    "category": "category",
    "tags": "tags",
    "person": PERSON,
    "approved_by": "approved_by",
    "row_traits": joined(),
}
Row = namedtuple("Row", (*INPUTS, *COPIED))  # type: ignore[misc]

# An entry's id, its date and its tags' ids.
Tagged = tuple[int, str, Collection[int]]


class EntryWriter:
    def __init__(
        self,
        operation: Operation,
        spool: Spool,
        tags: TagPlan,
        categories: CategoryPlan,
        user_ids: dict[str, int],
    ) -> None:
        self.operation = operation
        self.spool = spool
        self.rules = RuleMatcher(operation.family_id)
        self.tag_ids = {number: tags.ids[name_key(name)] for name, number in spool.tags.items()}
        self.category_ids = {n: categories.chosen[path].pk for path, n in spool.categories.items()}
        self.user_ids = user_ids
        accounts = spool.values("SELECT DISTINCT account FROM records WHERE account IS NOT NULL")
        self.accounts = account_spellings(operation.family_id, accounts)
        self.tag_counts: Counter[int] = Counter()
        self.category_counts: Counter[int | None] = Counter()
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
        family_id = self.operation.family_id
        spooled = map(Row._make, self.spool.in_date_order([*INPUTS.values(), *COPIED]))
        records = chain.from_iterable(in_runs(spooled))
        fields = (*COMPUTED, *COPIED, *self.same)
        with tuned_for(self.spool.count):
            for start in range(0, self.spool.count, BATCH_ROWS):
                ids = new_entry_ids(min(BATCH_ROWS, self.spool.count - start))
                tagged: list[Tagged] = []
                # Generators, so that PostgreSQL stores some rows while the next ones are made.
                insert_rows(Entry, fields, self.entries(ids, records, tagged))
                links = ((family_id, pk, tag, date) for pk, date, tags in tagged for tag in tags)
                insert_rows(Link, LINK_FIELDS, links)
                record_changes(Entry, family_id, ids, touch=False)
                self.tag_counts.update(chain.from_iterable(tags for _, _, tags in tagged))
                progress(start + len(ids))
        add_to_counts(Tag, self.tag_counts)
        add_to_counts(Category, self.category_counts)

    def entries(
        self, ids: Iterable[int], rows: Iterable[Any], tagged: list[Tagged]
    ) -> Iterator[tuple[Any, ...]]:
        """The values for each id. It also adds each entry's tags to `tagged`."""
        user_ids, tag_id, same = self.user_ids, self.tag_ids.__getitem__, self.same.values()
        for pk, row in zip(ids, rows, strict=False):
            description_key, notes_key = (
                text_key(row.description),
                row.notes and text_key(row.notes),
            )
            category_id, tag_ids = self.rules.apply(
                description_key,
                row.amount,
                self.category_ids.get(row.category),
                dict.fromkeys(map(tag_id, row.tags.split())),
                notes_key,
                row.account_key,
            )
            tagged.append((pk, row.date, tag_ids))
            self.category_counts[category_id] += 1
            yield (
                pk,
                description_key,
                notes_key,
                self.accounts.get(row.account_key),
                category_id,
                user_ids.get(row.person, self.operation.user_id),
                user_ids.get(row.approved_by),
                row.row_traits,
                *row[len(INPUTS) :],
                *same,
            )
