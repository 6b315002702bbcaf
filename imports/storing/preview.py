"""What a dry run finds out beyond its report, for the import page."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from itertools import chain

from categories.models import Category
from core.amounts import from_scaled
from entries.models import Rule
from imports.repeats.doubles import Doubles
from imports.staging import NEXT_ITEM, Staging
from imports.storing.entries import NewEntries
from tags.models import Tag

MOST_ACCOUNTS = 20
FIRST_ROWS = 10


@dataclass
class Preview:
    """The accounts and dates are those of the whole file, and the rest that of its new rows."""

    accounts: list[str] = field(default_factory=list)
    first_date: date | None = None
    last_date: date | None = None
    # For each currency, the money coming in and the money going out.
    money: dict[str, tuple[Decimal, Decimal]] = field(default_factory=dict)
    minutes: int = 0
    categories: list[Category] = field(default_factory=list)
    doubles: Doubles = field(default_factory=Doubles)
    # Each with the number of new entries that it matches.
    rules: list[tuple[Rule, int]] = field(default_factory=list)
    # For each new one among the file's first rows, by its number from 1: the texts that it gains.
    first_rows: dict[int, dict[str, str]] = field(default_factory=dict)

    def add_file(self, staging: Staging) -> None:
        """Call it before any row is dropped."""
        accounts = "SELECT DISTINCT account FROM records WHERE account IS NOT NULL LIMIT ?"
        self.accounts = list(staging.values(accounts, MOST_ACCOUNTS))
        dates = staging.execute("SELECT min(date), max(date) FROM records").fetchone()
        self.first_date, self.last_date = (day and date.fromisoformat(day) for day in dates)

    def add_entries(self, entries: NewEntries) -> None:
        sums: Counter[tuple[str, bool]] = Counter()
        matches: Counter[int] = Counter()
        new_entries = chain.from_iterable(batch for _, batch in entries.batches())
        for row, merchant, _, _, (category_id, tag_ids, rule_ids) in new_entries:
            if row.amount:
                sums[row.currency, row.amount > 0] += row.amount
            self.minutes += row.minutes or 0
            if rule_ids:
                matches.update(rule_ids)
            if row.id <= FIRST_ROWS and row.id not in self.first_rows:
                texts = {"account": row.account or "", "merchant": merchant or ""}
                if category_id != entries.category_ids.get(row.category):
                    texts["category"] = str(Category.objects.get(pk=category_id or 0))
                added = Tag.objects.filter(pk__among={*tag_ids} - {*entries.tags_of(row.tags)})
                tags = filter(None, [*row.tags.split(NEXT_ITEM), *map(str, added)])
                self.first_rows[row.id] = texts | {"tags": ", ".join(tags)}
        self.money = {
            currency: (from_scaled(sums[currency, True]), from_scaled(-sums[currency, False]))
            for currency, _ in sorted(sums)
        }
        self.rules = [(rule, matches[rule.pk]) for rule in Rule.objects.filter(pk__among=matches)]
