"""Works out what each staged row's entry gets from the family: its merchant, and from its rules."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, islice
from typing import NamedTuple

from core.names import name_key, text_key
from core.packed_inserts import in_runs
from entries.models.matching import EntryValues, RuleMatcher
from imports.entry_fields import MODEL_FIELDS
from imports.fingerprints import ROW_TRAITS
from imports.staging import COLUMNS, Cell, Staging
from imports.storing.category_plan import CategoryPlan
from imports.storing.merchants import Merchant, Merchants
from imports.storing.people import PERSON
from imports.storing.tag_plan import TagPlan


class Row(NamedTuple):
    """A staged row. The values of `OTHER_FIELDS` follow these."""

    line: int
    category: int | None
    tags: str
    person: str
    approved_by: str
    split_id: Cell
    row_traits: str
    date: str
    description: str
    notes: str
    amount: int | None
    currency: str
    minutes: int | None
    account: str | None
    account_key: str | None


NAMED = Row._fields
OTHER_FIELDS = tuple(
    name
    for name in COLUMNS
    if name in MODEL_FIELDS and name not in (*NAMED, "user", "merchant", "merchant_by_hand")
)
# The fields that an entry takes from the end of its row, as they are.
COPIED = (*NAMED[NAMED.index("date") :], *OTHER_FIELDS)
AS_SQL = {"person": PERSON, "row_traits": ROW_TRAITS}
# The row, its merchant, the keys of its description and its notes, and a `RuleResult`'s values.
NewEntry = tuple[Row, Merchant, str, str, tuple[int | None, Collection[int], Sequence[int]]]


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
        self.category_ids: dict[int | None, int] = {
            number: categories.chosen[path].pk or -number
            for path, number in staging.categories.items()
        }

    def batches(self, size: int) -> Iterator[tuple[int, Iterator[NewEntry]]]:
        """Each batch's size and its entries, oldest first, which are made with no query."""
        found = self.staging.in_date_order(AS_SQL.get(n, n) for n in NAMED + OTHER_FIELDS)
        staged = map(partial(tuple.__new__, Row), found)
        rows = chain.from_iterable(in_runs(staged))
        for merchants in self.merchants.in_date_order(size):
            yield len(merchants), self.complete(islice(rows, len(merchants)), merchants)

    def complete(self, rows: Iterable[Row], merchants: list[Merchant]) -> Iterator[NewEntry]:
        tag_id, run = self.tag_ids.__getitem__, self.rules and self.rules.run
        for row, merchant in zip(rows, merchants, strict=True):
            keys = text_key(row.description), row.notes and text_key(row.notes)
            category_id = self.category_ids.get(row.category)
            tag_ids = dict.fromkeys(map(tag_id, row.tags.split())) if row.tags else ()
            if run:
                values = EntryValues(
                    *keys,
                    row.account_key,
                    merchant.key,
                    row.date,
                    row.currency,
                    row.amount,
                    category_id,
                    tag_ids,
                )
                yield row, merchant, *keys, run(values)
            else:
                yield row, merchant, *keys, (category_id, tag_ids, ())
