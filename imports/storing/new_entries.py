"""Works out what each staged row's entry gets from the family: its merchant, and from its rules."""

from collections import namedtuple
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from core.names import name_key, text_key
from core.packed_inserts import in_runs
from entries.models.matching import EntryValues, RuleMatcher, RuleResult
from imports.entry_fields import MODEL_FIELDS
from imports.fingerprints import ROW_TRAITS
from imports.staging import COLUMNS, Staging
from imports.storing.category_plan import CategoryPlan
from imports.storing.merchants import Merchant, Merchants
from imports.storing.people import PERSON
from imports.storing.tag_plan import TagPlan

# What an entry's other fields are made from, each with its SQL in the staging table.
INPUTS = {
    **{name: name for name in ("line", "category", "tags", "approved_by", "split_id")},
    "person": PERSON,
    "row_traits": ROW_TRAITS,
}
# The fields that an entry takes from its row as they are.
COPIED = tuple(
    name
    for name in COLUMNS
    if name in MODEL_FIELDS and name not in (*INPUTS, "user", "merchant", "merchant_by_hand")
)
Row = namedtuple("Row", (*INPUTS, *COPIED))  # type: ignore[misc]
NewEntry = tuple[Row, Merchant, EntryValues, RuleResult]


class NewEntries:
    def __init__(
        self, staging: Staging, merchants: Merchants, tags: TagPlan, categories: CategoryPlan
    ) -> None:
        """A tag or a category that a dry run has not stored gets its number, negated, for an id."""
        self.staging = staging
        self.merchants = merchants
        self.rules = None if staging.source.is_copy else RuleMatcher(tags.family_id)
        self.tag_ids = {
            number: tags.ids.get(name_key(name)) or -int(number)
            for name, number in staging.tags.items()
        }
        self.category_ids = {
            number: categories.chosen[path].pk or -number
            for path, number in staging.categories.items()
        }

    def batches(self, size: int) -> Iterator[tuple[int, Iterator[NewEntry]]]:
        """Each batch's size and its entries, oldest first, which are made with no query."""
        staged = map(Row._make, self.staging.in_date_order([*INPUTS.values(), *COPIED]))
        rows = chain.from_iterable(in_runs(staged))
        for merchants in self.merchants.in_date_order(size):
            yield len(merchants), self.complete(islice(rows, len(merchants)), merchants)

    def complete(self, rows: Iterable[Row], merchants: list[Merchant]) -> Iterator[NewEntry]:
        tag_id, run = self.tag_ids.__getitem__, self.rules and self.rules.run
        for row, merchant in zip(rows, merchants, strict=True):
            values = EntryValues(
                text_key(row.description),
                row.notes and text_key(row.notes),
                row.account_key,
                merchant.key,
                row.date,
                row.currency,
                row.amount,
                self.category_ids.get(row.category),
                dict.fromkeys(map(tag_id, row.tags.split())),
            )
            result = run(values) if run else RuleResult(values.category_id, values.tag_ids, [])
            yield row, merchant, values, result
