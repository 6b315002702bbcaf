"""The merchant of each staged row: the one that its file gives, or that its description shows."""

import datetime
from collections.abc import Iterator
from typing import NamedTuple

from core.names import name_key
from entries.merchants.assignment import MerchantFinder
from entries.models.labels import MERCHANT
from imports.staging import Staging, label_name

# The descriptions from which the bank's wording is learnt, spread over the file.
STUDIED = 2_000
SAMPLE = "SELECT description, date FROM records WHERE id % ? = 0 AND amount IS NOT NULL"
# A row with no amount has no merchant to read.
COLUMNS = ("iif(amount IS NULL, '', description)", "merchant", "merchant_by_hand")


class Merchant(NamedTuple):
    """An entry's `merchant`, `merchant_key` and `merchant_by_hand`."""

    name: str | None
    key: str | None
    by_hand: bool | None = None


class Merchants:
    def __init__(self, staging: Staging, family_id: int, *, store: bool) -> None:
        """Learns from the rows. To `store` that may also correct earlier entries' merchants."""
        self.staging = staging
        self.finder = MerchantFinder(family_id)
        if sample := staging.database.execute(SAMPLE, [1 + staging.count // STUDIED]).fetchall():
            last = datetime.date.fromisoformat(max(date for _, date in sample))
            self.finder.learn((text for text, _ in sample), store=store, around=last)

    def in_date_order(self, size: int) -> Iterator[list[Merchant]]:
        rows = self.staging.in_date_order(COLUMNS)
        while batch := rows.fetchmany(size):
            texts = list(dict.fromkeys(text for text, _, _ in batch))
            found = self.finder.find(texts)
            read = {text: Merchant(*each) for text, each in zip(texts, found, strict=True)}
            given = {label_name(name)[0] for _, name, _ in batch if name}
            names = MERCHANT.spellings(self.finder.family_id, sorted(filter(None, given)))
            yield [
                self.given(names.get(label_name(name or "")[1] or ""), by_hand, read[text])
                if name or by_hand
                else read[text]
                for text, name, by_hand in batch
            ]

    def given(self, name: str | None, by_hand: bool | None, read: Merchant) -> Merchant:
        """A copy says whether it was set by hand. Otherwise it was, if it is not the one read."""
        key = name and name_key(name)
        if not self.staging.source.is_copy:
            by_hand = key != read.key
        return Merchant(name, key, True if by_hand else None)
