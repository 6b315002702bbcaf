"""Makes a record of a table's row."""

import datetime
from typing import Any

from categories.models import CategoryKind
from core.text import counted, excerpt
from imports.entry_fields import PLAIN_FIELDS, parse_field
from imports.headers.formats import FIGURE_FIELDS, GENERIC, TAGWELL, TIME_FIELDS
from imports.parsing.body import Body
from imports.parsing.cells import TableRow, blaming_cell, pick_day
from imports.parsing.money import MoneyReader
from imports.parsing.non_entries import NonEntries
from imports.parsing.records import Record, Source
from imports.parsing.summaries import Tally
from imports.parsing.texts import read_category, read_description, read_notes, read_tags
from imports.parsing.time import read_minutes
from imports.problems import Warnings
from imports.values.dates import date_readings, is_date, time_of_day
from imports.values.directions import TRANSFER_TYPE, is_no, is_yes, says
from imports.values.labels import CARD_ROLE, without_digits

TRANSFER = CategoryKind.TRANSFER.value
TEXT_LENGTH = 255
REMEMBERED = 1_000
MOST_KEPT_TEXTS = 100
DETAILS = (
    *("transaction_id", "original", "user_name", "full_name", "id", "old_date"),
    *("start", "billable", "invoiced", "approved", "transfer", *PLAIN_FIELDS),
)


class EntryParser:
    def __init__(self, body: Body, home_currency: str) -> None:
        self.body, profile = body, body.profile
        self.money = MoneyReader(body, home_currency)
        self.tally = Tally(body)
        self.non_entries = NonEntries(body, self.tally)
        self.has_time = bool(profile.of(*TIME_FIELDS, "end"))
        self.details = [field for field in DETAILS if profile.of(field)]
        self.expects_figures = profile.product is not TAGWELL and bool(profile.of(*FIGURE_FIELDS))
        self.category_at = profile.of("category", "parent_category", "client")
        self.categories: dict[tuple[str, ...], tuple[str, ...] | None] = {}
        self.kept_texts = dict.fromkeys(profile.kept_texts)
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
        description = read_description(row, amount)
        is_transfer = amount is None and bool(remark)
        if is_kept:
            self.kept_texts[without_digits(description)] = None
        elif row.product is GENERIC and not is_transfer:
            self.non_entries.check_dated(row, description, amount)

        account = row.text("account") if row.at["account"] else ""
        details: dict[str, Any] = {"is_transfer": is_transfer}
        for field in self.details:
            if text := row.text(field):
                details |= read_detail(row, field, text, date)
        record = Record(
            date=date,
            description=description,
            notes=read_notes(row, description, remark),
            amount=amount,
            currency=currency,
            minutes=minutes,
            category=self.category(row) if self.category_at else None,
            tags=read_tags(row) if row.at["tags"] else [],
            # Banks quote a number to keep a spreadsheet from rounding it.
            account=account.strip("'") if account.strip("'").isdigit() else account,
            cells=row.written,
            line=row.line,
            **details,
        )
        if amount is not None:
            self.tally.add(row, record, amount)
        elif self.expects_figures and minutes is None and not is_transfer:
            self.without_figures += 1
            self.first_without_figures = self.first_without_figures or row.line
        return record

    def category(self, row: TableRow) -> tuple[str, ...] | None:
        """`read_category`, remembered, since a few categories fill a file."""
        if (key := tuple([row.cells[at] for at in self.category_at])) not in self.categories:
            if len(self.categories) >= REMEMBERED:
                self.categories.clear()
            self.categories[key] = read_category(row)
        return self.categories[key]

    def finish(self, source: Source, warnings: Warnings) -> None:
        """Reports what the rows show together."""
        source.learnt["total_texts"] = self.non_entries.total_texts
        source.learnt["kept_texts"] = tuple(self.kept_texts)[-MOST_KEPT_TEXTS:]
        if self.body.product is GENERIC:
            for line in sorted(self.tally.doubtful_lines() - set(self.body.options.keep_lines)):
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


def read_detail(row: TableRow, field: str, text: str, date: datetime.date) -> dict[str, object]:
    """What the text of one of `DETAILS` sets in a `Record`."""
    match field:
        case "transaction_id":
            return {"transaction_id": excerpt(text, TEXT_LENGTH)}
        case "original":
            return {"original_description": excerpt(text, TEXT_LENGTH)}
        case "user_name" | "full_name":
            name = "" if CARD_ROLE.fullmatch(row.text("user_name")) else row.text("user_name")
            name = name or " ".join(row.first([at])[1] for at in row.at["full_name"]).strip()
            return {"user_name": excerpt(name, TEXT_LENGTH)}
        case "id":
            return {"unique_id": " ".join(row.cells[column].strip() for column in row.at["id"])}
        case "old_date":
            return {"old_date": str(pick_day(text, date_readings(text), row.options) or "")}
        case "start":
            return {"start": (start := time_of_day(text)) and start // 60}
        case "billable":
            return {"is_unbillable": is_no(text)}
        case "invoiced" | "approved":
            # A flag does not say when, so the entry's own day stands in.
            midnight = datetime.datetime.combine(date, datetime.time(), datetime.UTC)
            return {f"{field}_at": midnight} if is_yes(text) else {}
        case "transfer" if says(TRANSFER_TYPE, text):
            return {"kind": TRANSFER}
        case "transfer":
            return {"is_transfer": True} if is_yes(text) else {}
    with blaming_cell(row.first(row.at[field])[0]):
        return {field: parse_field(field, text)}
