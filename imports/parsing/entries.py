import datetime
from collections.abc import Iterator
from typing import Any

from django.core.exceptions import ValidationError

from categories.models import CategoryKind
from core.text import counted, excerpt
from imports.entry_fields import PLAIN_FIELDS, parse_field
from imports.headers.formats import FIGURE_FIELDS, TAGWELL, TIME_FIELDS
from imports.options import Options
from imports.parsing.body import Body, JoinedRow
from imports.parsing.cells import by_cells, pick_day
from imports.parsing.money import MoneyReader
from imports.parsing.non_entries import NonEntries
from imports.parsing.records import OPENING_BALANCES, Record
from imports.parsing.rows import RowParser
from imports.parsing.summaries import Tallied, Tally
from imports.parsing.time import TimeReader
from imports.problems import BadCell, Warnings
from imports.values.dates import ORDER_NAMES, date_readings, is_date, time_of_day
from imports.values.directions import is_no, is_transfer_type, is_yes
from imports.values.labels import is_card_role

TRANSFER = CategoryKind.TRANSFER.value
# From a field of `Record` that only tells rows apart, to the field whose column it comes from.
TEXT_FIELDS = {
    "transaction_id": "transaction_id",
    "user_name": "user_name",
    "original_description": "original",
}
TEXT_LENGTH = 255
RARE_FIELDS = (
    *TEXT_FIELDS.values(),
    *("full_name", "id", "start", "billable", "invoiced", "approved", "old_date"),
)
# A budget's own place for money that comes in, which an opening balance must not make a transfer.
INCOME_CATEGORIES = ("Ready to Assign", "To be Budgeted", "Available this month", "Income")


class EntryParser(RowParser[Record]):
    def __init__(self, body: Body, options: Options, warnings: Warnings, currency: str) -> None:
        super().__init__(body, options, warnings)
        profile, product = body.profile, body.profile.product
        self.product = product
        self.money = MoneyReader(body, options, currency)
        self.time = TimeReader(profile, options) if profile.of(*TIME_FIELDS, "end") else None
        self.tally = Tally(body)
        self.non_entries = NonEntries(body, self.tally)
        self.at = {name: list(columns) for name, columns in profile.columns.items() if columns}
        self.account = by_cells(self.read_account, profile.of("account"))
        self.extras = [field for field in PLAIN_FIELDS if field in self.at]
        self.has_rare_fields = bool(self.extras or profile.of(*RARE_FIELDS))
        self.has_kinds = (
            bool(profile.of("transfer") or product.signature) and product is not TAGWELL
        )
        self.expects_figures = product is not TAGWELL and bool(profile.of(*FIGURE_FIELDS))
        self.without_figures = self.first_without_figures = 0

    def parse(self) -> Iterator[Record]:
        yield from super().parse()
        for line in self.tally.doubtful_lines() if self.non_entries.is_bank else ():
            if line not in self.options.keep_lines:
                self.warnings.add(
                    f"Line {line} was read as an entry, but its amount is that of a balance or a "
                    "total. If it is one, delete its entry."
                )
        self.balances_agree = self.tally.check_balances(self.warnings)
        self.money.warn(self.warnings)
        if self.without_figures:
            rows = counted(self.without_figures, "row")
            self.warnings.add(
                f"The {'duration' if self.time else 'amount'} is empty in {rows}, "
                f"first on line {self.first_without_figures}."
            )

    def parse_row(self, cells: list[str]) -> Record:
        at, texts, line = self.at, self.texts, self.line
        is_kept = line in self.options.keep_lines
        if not is_kept:
            self.non_entries.check_status(cells)
        date = self.read_date(cells, is_kept)
        amount, currency, remark = self.money.read(cells, line)
        minutes = self.time.read(cells) if self.time else None
        party = [self.other_party(cells, amount)] if "payer" in at and "payee" in at else []
        description = texts.description(cells, party + at.get("description", []))
        is_transfer = amount is None and bool(remark)
        if self.non_entries.is_bank and not is_transfer and not is_kept:
            self.non_entries.check_dated(cells, description, amount, self.at_last_row)

        notes_at = at.get("notes", [])
        if len(cells) > self.body.width:
            notes_at = [*notes_at, *range(self.body.width, len(cells))]
        record = Record(
            date=date,
            description=description,
            notes=texts.notes(cells, notes_at, description, remark),
            amount=amount,
            currency=currency,
            minutes=minutes,
            category=texts.category(cells),
            tags=texts.tags(cells),
            account=self.account(cells),
            is_transfer=is_transfer,
            cells=cells.first_line if isinstance(cells, JoinedRow) else cells,
            line=line,
            **self.read_rare_fields(cells, date) if self.has_rare_fields else {},
        )
        if self.has_kinds:
            record = self.with_kind(record, cells)
        if amount is not None:
            row = Tallied(line, description, amount, self.tally.balance(cells))
            self.tally.add(row, record.account, currency)
        elif self.expects_figures and minutes is None and not is_transfer:
            self.without_figures += 1
            self.first_without_figures = self.first_without_figures or line
        return record

    def read_date(self, cells: list[str], is_kept: bool) -> datetime.date:
        column = self.at["date"][0]
        if not (readings := date_readings(cells[column])):
            # A pending row has no booking date yet, and is kept under its other one.
            others = [at for at, cell in enumerate(cells) if is_kept and is_date(cell)]
            if not others:
                raise self.non_entries.explain_undated(cells, self.at_last_row)
            column, readings = others[0], date_readings(cells[others[0]])
        if date := pick_day(cells[column], readings, self.options):
            return date
        raise BadCell(
            column,
            f"is not a date with the {ORDER_NAMES[self.options.date_order]} first, "
            f"which is how the file is read (see {self.options.typed('date_order')})",
        )

    def other_party(self, cells: list[str], amount: int | None) -> int:
        """The payer's or the payee's column. The holder's name outranks the amount's sign."""
        payer, payee = self.at["payer"][0], self.at["payee"][0]
        if holder := self.profile.holder:
            if cells[payer].strip() == holder:
                return payee
            if cells[payee].strip() == holder:
                return payer
        return payer if amount and amount > 0 else payee

    def text(self, cells: list[str], field: str) -> str:
        return self.texts.first(cells, self.at.get(field, []))[1]

    def read_account(self, cells: list[str]) -> str:
        account = self.text(cells, "account")
        # Banks quote a number to keep a spreadsheet from rounding it.
        return account.strip("'") if account.strip("'").isdigit() else account

    def read_rare_fields(self, cells: list[str], date: datetime.date) -> dict[str, Any]:
        """Those of `RARE_FIELDS` and `PLAIN_FIELDS` that the file has, as a `Record` names them."""
        at, fields = self.at, {}
        for name in self.extras:
            try:
                fields[name] = parse_field(name, self.text(cells, name))
            except ValidationError as error:
                raise BadCell(at[name][0], error) from None
        for name, field in TEXT_FIELDS.items():
            if field in at:
                fields[name] = excerpt(self.text(cells, field), TEXT_LENGTH)
        if "user_name" in at and is_card_role(self.text(cells, "user_name")):
            del fields["user_name"]
        if "full_name" in at and not fields.get("user_name"):
            name = " ".join(self.texts.first(cells, [column])[1] for column in at["full_name"])
            fields["user_name"] = excerpt(name.strip(), TEXT_LENGTH)
        if "id" in at:
            fields["unique_id"] = " ".join(cells[column].strip() for column in at["id"])
        if "start" in at and (start := time_of_day(self.text(cells, "start"))) is not None:
            fields["start"] = start // 60
        if "old_date" in at:
            cell = cells[at["old_date"][0]]
            fields["old_date"] = str(pick_day(cell, date_readings(cell), self.options) or "")
        if "billable" in at:
            fields["is_unbillable"] = is_no(cells[at["billable"][0]])
        # A flag does not say when, so the entry's own day stands in.
        for flag in ("invoiced", "approved"):
            if flag in at and is_yes(cells[at[flag][0]]):
                fields[f"{flag}_at"] = datetime.datetime.combine(
                    date, datetime.time(), datetime.UTC
                )
        return fields

    def with_kind(self, record: Record, cells: list[str]) -> Record:
        """The record with what the file says of its being a transfer or an opening balance."""
        product, name = self.product, record.category[-1] if record.category else ""
        for field, text in product.openings.items():
            if self.text(cells, field).lower() == text:
                own = record.category if name not in ("", *INCOME_CATEGORIES) else None
                return record._replace(kind=TRANSFER, category=own or (OPENING_BALANCES,))
        flag = self.text(cells, "transfer") if "transfer" in self.at else ""
        if name.lower() in product.transfer_categories or (flag and is_transfer_type(flag)):
            return record._replace(kind=TRANSFER)
        for field, mark in product.transfers.items():
            if self.text(cells, field).startswith(mark):
                return record._replace(is_transfer=True)
        return record._replace(is_transfer=True) if flag and is_yes(flag) else record
