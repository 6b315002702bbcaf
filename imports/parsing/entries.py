"""Makes a record of a table's row."""

import datetime
import re
from collections import defaultdict
from collections.abc import Mapping
from contextlib import suppress
from fnmatch import fnmatchcase
from functools import partial
from typing import Any

from django.core.exceptions import ValidationError

from categories.models import CategoryKind
from core import limits
from core.text import counted, excerpt
from imports.entry_fields import PLAIN_FIELDS, parse_field
from imports.headers.formats import FIGURE_FIELDS, GENERIC, TAGWELL, TIME_FIELDS
from imports.parsing.body import Body
from imports.parsing.cells import TableRow, checked, checked_name, pick_day
from imports.parsing.money import MoneyReader
from imports.parsing.non_entries import LeftOut, NonEntries
from imports.parsing.records import OPENING_BALANCES, Record, Source
from imports.parsing.summaries import Tally
from imports.parsing.time import read_minutes
from imports.problems import BadCell, Warnings
from imports.profiles.profile import joined
from imports.values.dates import date_readings, is_date, time_of_day
from imports.values.directions import TRANSFER_TYPE, is_no, is_yes, says
from imports.values.labels import CARD_ROLE, without_digits
from tags.hashtags import find_hashtags
from tags.models import Tag

TRANSFER = CategoryKind.TRANSFER.value
TEXT_LENGTH = 255
REMEMBERED = 1_000
# The fields that few files have.
DETAILS = (
    *("original", "user_name", "full_name", "id", "old_date"),
    *("start", "billable", "invoiced", "approved", *PLAIN_FIELDS),
)
# A budget's own place for money that comes in, which an opening balance must not make a transfer.
INCOME_CATEGORIES = ("Ready to Assign", "To be Budgeted", "Available this month", "Income")
SPLIT = re.compile(r"\(SPLIT (?:(?P<whole>INTO)|\d+ OF) \d+\) ?")
# Actual's way to write a # that is no tag.
ESCAPED = re.compile(r"##\S*")


class EntryParser:
    def __init__(self, body: Body, home_currency: str) -> None:
        self.body, profile = body, body.profile
        self.money = MoneyReader(body, home_currency)
        self.tally = Tally(body)
        self.non_entries = NonEntries(body, self.tally)
        self.has_time = bool(profile.of(*TIME_FIELDS, "end"))
        self.has_marks = bool(
            body.product.openings or body.product.transfers or body.at["transfer"]
        )
        self.details = [field for field in DETAILS if profile.of(field)]
        self.expects_figures = profile.product is not TAGWELL and bool(profile.of(*FIGURE_FIELDS))
        self.category_at = profile.of("category", "parent_category", "client")
        self.categories: dict[tuple[str, ...], tuple[str, ...] | None] = {}
        self.kept_texts: list[str] = []
        self.without_figures = self.first_without_figures = 0

    def parse(self, row: TableRow) -> Record:
        """Raises `LeftOut` for a row that is no entry, and `BadCell` for one that is wrong."""
        is_kept = row.line in row.options.keep_lines
        if not is_kept:
            self.non_entries.check_status(row)
        if not (date := row.day(self.body.key)) and is_kept:
            # A pending row has no booking date yet, and is kept under its other one.
            date = row.day(at for at, cell in enumerate(row.cells) if is_date(cell))
        if not date:
            raise self.non_entries.explain_undated(row)
        amount, currency, remark = self.money.read(row)
        minutes = read_minutes(row) if self.has_time else None
        description = row.description(amount)
        is_transfer = amount is None and bool(remark)
        if is_kept:
            self.kept_texts.append(without_digits(description))
        elif row.product is GENERIC and not is_transfer:
            self.non_entries.check_dated(row, description, amount)

        account = row.text("account") if row.at["account"] else ""
        identifier = row.text("transaction_id") if row.at["transaction_id"] else ""
        build = partial(Record, **read_details(row, self.details, date)) if self.details else Record
        record = build(
            date=date,
            description=description,
            notes=row.notes(description, remark),
            amount=amount,
            currency=currency,
            minutes=minutes,
            category=self.category(row) if self.category_at else None,
            tags=row.tags() if row.at["tags"] else [],
            # Banks quote a number to keep a spreadsheet from rounding it.
            account=account.strip("'") if account.strip("'").isdigit() else account,
            is_transfer=is_transfer,
            transaction_id=excerpt(identifier, TEXT_LENGTH) if identifier else "",
            cells=row.written,
            line=row.line,
        )
        if amount is not None:
            self.tally.add(row, record, amount)
        elif self.expects_figures and minutes is None and not is_transfer:
            self.without_figures += 1
            self.first_without_figures = self.first_without_figures or row.line
        return with_marks(record, row) if self.has_marks else record

    def category(self, row: TableRow) -> tuple[str, ...] | None:
        """The row's category, remembered, since a few categories fill a file."""
        if (key := tuple([row.cells[at] for at in self.category_at])) not in self.categories:
            if len(self.categories) >= REMEMBERED:
                self.categories.clear()
            self.categories[key] = row.category()
        return self.categories[key]

    def finish(self, source: Source, warnings: Warnings) -> None:
        """Reports what the rows show together."""
        source.learnt["total_texts"] = self.non_entries.total_texts
        source.learnt["kept_texts"] = joined(self.body.profile.kept_texts, self.kept_texts)
        for line in self.tally.doubtful_lines() if self.body.product is GENERIC else ():
            if line not in self.body.options.keep_lines:
                warnings.add(
                    f"Line {line} was read as an entry, but its amount is that of a balance or a "
                    "total. If it is one, delete its entry."
                )
        source.balances_agree = self.tally.check_balances(warnings)
        self.money.warn(warnings)
        if self.without_figures:
            rows = counted(self.without_figures, "row")
            warnings.add(
                f"The {'duration' if self.has_time else 'amount'} is empty in {rows}, "
                f"first on line {self.first_without_figures}."
            )


def read_details(row: TableRow, fields: list[str], date: datetime.date) -> dict[str, Any]:
    """What these of `DETAILS` set in a `Record`."""
    found: dict[str, object] = {}
    for field in fields:
        column, text = row.first(row.at[field])
        if not text:
            continue
        if field in PLAIN_FIELDS:
            try:
                found[field] = parse_field(field, text)
            except ValidationError as error:
                raise BadCell(column, error) from None
        elif field == "original":
            found["original_description"] = excerpt(text, TEXT_LENGTH)
        elif field == "user_name" and not CARD_ROLE.fullmatch(text):
            found["user_name"] = excerpt(text, TEXT_LENGTH)
        elif field == "full_name":
            name = " ".join(row.first([at])[1] for at in row.at[field])
            found.setdefault("user_name", excerpt(name.strip(), TEXT_LENGTH))
        elif field == "id":
            found["unique_id"] = " ".join(row.cells[at].strip() for at in row.at[field])
        elif field == "old_date":
            found["old_date"] = str(pick_day(text, date_readings(text), row.options) or "")
        elif field == "start" and (start := time_of_day(text)) is not None:
            found["start"] = start // 60
        elif field == "billable":
            found["is_unbillable"] = is_no(text)
        elif field in ("invoiced", "approved") and is_yes(text):
            # A flag does not say when, so the entry's own day stands in.
            found[f"{field}_at"] = datetime.datetime.combine(date, datetime.time(), datetime.UTC)
    return found


def with_marks(record: Record, row: TableRow) -> Record:
    """The record with what the file says of its being an opening balance or a transfer."""
    if marked_field(row, row.product.openings):
        is_own = record.category and record.category[-1] not in INCOME_CATEGORIES
        category = record.category if is_own else (OPENING_BALANCES,)
        return record._replace(kind=TRANSFER, category=category)
    field, flag = marked_field(row, row.product.transfers), row.text("transfer")
    if field == "category" or says(TRANSFER_TYPE, flag):
        return record._replace(kind=TRANSFER)
    return record._replace(is_transfer=True) if field or is_yes(flag) else record


def marked_field(row: TableRow, marks: Mapping[str, tuple[str, ...]]) -> str:
    texts = ((field, row.text(field).lower()) for field in marks)
    return next((at for at, text in texts for mark in marks[at] if fnmatchcase(text, mark)), "")


class FireflyParser(EntryParser):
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


class ActualParser(EntryParser):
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


# The products whose rows mean more than a declaration can say.
PARSERS = {"actual": ActualParser, "firefly": FireflyParser}
