"""What a dry run finds out beyond its report, for the import page."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import NamedTuple, Self

from categories.models import Category
from core.amounts import from_scaled
from entries.models import Rule
from imports.repeats.doubles import Doubles
from imports.staging import Staging
from imports.storing.entries import BATCH_ROWS
from imports.storing.new_entries import NewEntries
from tags.models import Tag

MOST_ACCOUNTS = 20


class FirstRow(NamedTuple):
    """One of the file's first rows, after the rules if it is new."""

    line: int
    is_new: bool
    # From a field's name to its value.
    texts: dict[str, str]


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
    first_rows: list[FirstRow] = field(default_factory=list)

    @classmethod
    def of_file(cls, staging: Staging) -> Self:
        """Call it before any row is dropped."""
        accounts = "SELECT DISTINCT account FROM records WHERE account IS NOT NULL LIMIT ?"
        dates = staging.database.execute("SELECT min(date), max(date) FROM records").fetchone()
        first, last = (day and date.fromisoformat(day) for day in dates)
        return cls(list(staging.values(accounts, MOST_ACCOUNTS)), first, last)

    def add_entries(self, entries: NewEntries) -> None:
        first = {record.line: record.as_text() for record in entries.staging.first}
        sums: Counter[tuple[str, bool]] = Counter()
        matches: Counter[int] = Counter()
        new_lines = set()
        for _, batch in entries.batches(BATCH_ROWS):
            for row, merchant, _, _, (category_id, tag_ids, rule_ids) in batch:
                if row.amount:
                    sums[row.currency, row.amount > 0] += row.amount
                self.minutes += row.minutes or 0
                if rule_ids:
                    matches.update(rule_ids)
                if row.line in first and row.line not in new_lines:
                    new_lines.add(row.line)
                    texts = first[row.line]
                    texts |= {"account": row.account or "", "merchant": merchant.name or ""}
                    if category_id != entries.category_ids.get(row.category):
                        texts["category"] = str(Category.objects.get(pk=category_id or 0))
                    if added := set(tag_ids) - {entries.tag_ids[n] for n in row.tags.split()}:
                        names = Tag.objects.filter(pk__among=added).values_list("name", flat=True)
                        texts["tags"] = ", ".join(filter(None, [texts["tags"], *names]))
        self.money = {
            currency: (from_scaled(sums[currency, True]), from_scaled(-sums[currency, False]))
            for currency, _ in sorted(sums)
        }
        self.rules = [(rule, matches[rule.pk]) for rule in Rule.objects.filter(pk__among=matches)]
        self.first_rows = [FirstRow(line, line in new_lines, first[line]) for line in first]
