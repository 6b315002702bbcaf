"""The merchant of each staged row: the one that its file gives."""

from collections.abc import Iterator
from typing import NamedTuple

from core.names import name_key
from entries.models.labels import MERCHANT
from imports.staging import Staging, label_name


class Merchant(NamedTuple):
    """An entry's `merchant`, `merchant_key` and `merchant_by_hand`."""

    name: str | None = None
    key: str | None = None
    by_hand: bool | None = None


class Merchants:
    def __init__(self, staging: Staging, family_id: int, *, store: bool) -> None:
        self.staging = staging
        self.family_id = family_id

    def in_date_order(self, size: int) -> Iterator[list[Merchant]]:
        rows = self.staging.in_date_order(["merchant"])
        while batch := rows.fetchmany(size):
            given = [label_name(text or "") for (text,) in batch]
            names = MERCHANT.spellings(self.family_id, (name for name, _ in given if name))
            yield [
                Merchant(names[key], name_key(names[key]), True) if key else Merchant()
                for _, key in given
            ]
