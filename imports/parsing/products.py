"""The products whose rows mean more than their columns say."""

import re
from collections import defaultdict
from collections.abc import Mapping
from contextlib import suppress
from fnmatch import fnmatchcase

from django.core.exceptions import ValidationError

from core import limits
from core.text import excerpt
from imports.headers.products import PRODUCTS
from imports.parsing.body import Body
from imports.parsing.cells import TableRow, checked_name
from imports.parsing.entries import TRANSFER, EntryParser
from imports.parsing.non_entries import LeftOut
from imports.parsing.records import OPENING_BALANCES, Record
from imports.parsing.texts import checked
from tags.hashtags import find_hashtags
from tags.models import Tag

# A budget's own place for money that comes in, which an opening balance must not make a transfer.
INCOME_CATEGORIES = ("Ready to Assign", "To be Budgeted", "Available this month", "Income")
SPLIT = re.compile(r"\(SPLIT (?:(?P<whole>INTO)|\d+ OF) \d+\) ?")
# Actual's way to write a # that is no tag.
ESCAPED = re.compile(r"##\S*")


class ProductParser(EntryParser):
    """Reads the marks that a product declares for its opening balances and its transfers."""

    def parse(self, row: TableRow) -> Record:
        record = super().parse(row)
        if marked_field(row, row.product.openings):
            own = (
                record.category
                if record.category and record.category[-1] not in INCOME_CATEGORIES
                else None
            )
            return record._replace(kind=TRANSFER, category=own or (OPENING_BALANCES,))
        if (field := marked_field(row, row.product.transfers)) == "category":
            return record._replace(kind=TRANSFER)
        return record._replace(is_transfer=True) if field else record


def marked_field(row: TableRow, marks: Mapping[str, tuple[str, ...]]) -> str:
    found = (
        field
        for field in marks
        for mark in marks[field]
        if fnmatchcase(row.text(field).lower(), mark)
    )
    return next(found, "")


class FireflyParser(ProductParser):
    """Firefly III names both ends of a transaction: the family's account, and the other party."""

    def parse(self, row: TableRow) -> Record:
        record = super().parse(row)
        ends = (row.first(row.at[end]) for end in ("source", "destination"))
        account, party = (checked(text, column, limits.DESCRIPTION_LENGTH) for column, text in ends)
        if record.amount and (record.amount > 0) != bool(row.profile.negate):
            account, party = party, account
        notes = [record.notes, "" if party == record.description else party]
        return record._replace(
            account=account or record.account,
            notes=excerpt("\n".join(filter(None, notes)), limits.NOTES_LENGTH),
        )


class ActualParser(ProductParser):
    """Actual keeps its tags and splits in the notes, and has no mark for a transfer."""

    def __init__(self, body: Body, home_currency: str) -> None:
        super().__init__(body, home_currency)
        self.split_note = ""
        self.accounts: set[str] = set()
        # The accounts that have a row with no payee, by its date and its amount.
        self.unnamed: defaultdict[tuple[str, str], set[str]] = defaultdict(set)
        for account, payee, date, amount in map(actual_parts, body.rows()):
            self.accounts.add(account)
            if not payee:
                self.unnamed[date, amount].add(account)

    def parse(self, row: TableRow) -> Record:
        column, note = row.first(row.at["notes"][:1])
        if split := SPLIT.match(note):
            note = note[split.end() :]
            if split["whole"]:
                self.split_note = note
                raise LeftOut
            note = "\n".join(dict.fromkeys(filter(None, (self.split_note, note))))
            row.cells = [*row.cells[:column], note, *row.cells[column + 1 :]]
        record = super().parse(row)
        tags = list(record.tags)
        for name in find_hashtags(ESCAPED.sub("", note)):
            with suppress(ValidationError):
                tags.append(checked_name(Tag, name))
        is_transfer = not record.category and self.is_transfer(row)
        return record._replace(tags=tags[: limits.TAGS_ON_ENTRY], is_transfer=is_transfer)

    def is_transfer(self, row: TableRow) -> bool:
        """Whether the payee is an account, or is empty and another account has the opposite."""
        account, payee, date, amount = actual_parts(row)
        opposite = amount[1:] if amount.startswith("-") else f"-{amount}"
        others = self.accounts & {payee} if payee else self.unnamed.get((date, opposite), set())
        return bool(others - {account})


def actual_parts(row: TableRow) -> list[str]:
    return [row.first(row.at[name][:1])[1] for name in ("account", "description", "date", "amount")]


PARSERS = {each.name: ProductParser for each in PRODUCTS} | {
    "actual": ActualParser,
    "firefly": FireflyParser,
}
