import datetime
from collections.abc import Generator, Iterator
from typing import Any

from django.core.exceptions import ValidationError

from core.text import counted, excerpt
from imports.entry_fields import PLAIN_FIELDS, parse_field
from imports.options import Options
from imports.parsing.continuations import Continuations, JoinedRow
from imports.parsing.conventions import FileConventions
from imports.parsing.money import MoneyReader
from imports.parsing.parties import Parties
from imports.parsing.pending import PendingRows
from imports.parsing.records import Record
from imports.parsing.rows import LeftOut, RowParser
from imports.parsing.summaries import Summaries
from imports.parsing.text_cells import TextReader, by_cells
from imports.parsing.time import TimeReader
from imports.parsing.undated import explain_undated
from imports.problems import BadCell, Warnings
from imports.reading.tables import Row
from imports.recognition.formats import GENERIC, TAGWELL
from imports.recognition.layouts import MONEY_FIELDS, TIME_FIELDS, Layout
from imports.values.dates import date_readings
from imports.values.directions import is_no, is_yes
from imports.values.durations import time_of_day

ORDER_NAMES = {"dmy": "day", "mdy": "month", "ymd": "year"}
# From a field of `Record` that only tells rows apart, to the field whose column it comes from.
TEXT_FIELDS = {
    "transaction_id": "transaction_id",
    "user_name": "user_name",
    "original_description": "original",
}
TEXT_LENGTH = 255
RARE_FIELDS = (
    *TEXT_FIELDS.values(),
    *("full_name", "id", "start", "billable", "transfer", "old_date"),
)


class EntryParser(RowParser[Record]):
    def __init__(self, layout: Layout, options: Options, warnings: Warnings, currency: str) -> None:
        super().__init__(layout, options, warnings)
        self.conventions = FileConventions(layout, options)
        self.money = MoneyReader(self.conventions, currency)
        self.time = TimeReader(self.conventions)
        self.texts = TextReader(layout)
        self.at = layout.columns
        self.parties = Parties(layout) if layout.of("payer") else None
        self.account = by_cells(self.read_account, layout.of("account"))
        self.pending = PendingRows(layout, self.texts)
        self.summaries = Summaries(layout, options)
        self.extras = [field for field in PLAIN_FIELDS if field in self.at]
        self.has_rare_fields = bool(
            self.extras or layout.of(*RARE_FIELDS) or layout.format.transfers
        )
        self.is_timed = bool(layout.of(*TIME_FIELDS, "end"))
        self.expects_figures = layout.format is not TAGWELL and (
            self.is_timed or bool(layout.of(*MONEY_FIELDS))
        )
        self.without_figures = 0
        self.first_without_figures = 0

    def read_rows(self) -> Generator[Row]:
        continuations, rows = Continuations(self.layout), self.layout.rows()
        return continuations.join(rows) if continuations.are_usual else rows

    def parse(self) -> Iterator[Record]:
        yield from super().parse()
        balances = self.summaries.finish(self.warnings)
        balances.warn(self.warnings)
        self.balances_agree = balances.agrees
        self.money.warn(self.warnings, self.summaries.positive, self.summaries.negative)
        if self.conventions.is_half_converted():
            self.warnings.add(
                "The sheet has dates up to the 12th as dates, and later ones as text. The "
                "spreadsheet may have swapped their days and months: import the original file."
            )
        if self.without_figures:
            rows = counted(self.without_figures, "row")
            self.warnings.add(
                f"The {'duration' if self.is_timed else 'amount'} is empty in {rows}, "
                f"first on line {self.first_without_figures}."
            )

    def parse_row(self, cells: list[str]) -> Record:
        at, texts = self.at, self.texts
        self.pending.check_status(cells)
        date = self.read_date(cells)
        amount, currency, remark = self.money.read(cells, self.line)
        minutes = self.time.read(cells) if self.is_timed else None
        party = [self.parties.other(cells, amount)] if self.parties else []
        description = texts.description(cells, party + at.get("description", []))
        self.pending.check_description(description)
        is_transfer = amount is None and bool(remark)
        if amount is None and not is_transfer:
            self.pending.check_dates(cells)
        if self.layout.format is GENERIC and self.expects_figures and not is_transfer:
            self.summaries.leave_out_summary(cells, description, amount)
            if self.at_last_row:
                self.summaries.leave_out_last_sum(cells, amount)
                self.leave_out_bare_end(description)

        notes_at = at.get("notes", [])
        if len(cells) > self.width:
            notes_at = [*notes_at, *range(self.width, len(cells))]
        fields = self.read_rare_fields(cells) if self.has_rare_fields else {}
        if is_transfer:
            fields["is_transfer"] = True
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
            cells=cells.first_line if isinstance(cells, JoinedRow) else cells,
            line=self.line,
            **fields,
        )
        if amount is not None:
            self.summaries.add(cells, self.line, record.account, amount, currency)
        elif self.expects_figures and minutes is None and not is_transfer:
            self.without_figures += 1
            self.first_without_figures = self.first_without_figures or self.line
        return record

    def read_extra(self, cells: list[str], field: str) -> Any:
        try:
            return parse_field(field, self.texts.first(cells, self.at[field])[1])
        except ValidationError as error:
            raise BadCell(self.at[field][0], error) from None

    def read_date(self, cells: list[str]) -> datetime.date:
        [column] = self.at["date"]
        readings = date_readings(cells[column])
        if not readings:
            self.pending.note_title(cells)
            self.summaries.note_undated(cells)
            problem = explain_undated(cells, self.layout, self.line, self.at_last_row)
            if isinstance(problem, BadCell) and self.layout.format is GENERIC:
                raise self.summaries.explain_figures(cells) or problem
            raise problem
        if date := self.conventions.date_among(readings):
            return date
        raise BadCell(
            column,
            f"is not a date with the {ORDER_NAMES[self.conventions.date_order]} first, "
            f"which is how the file is read (see {self.options.typed('date_order')})",
        )

    def leave_out_bare_end(self, description: str) -> None:
        """With no header, a bank marks its balance only by leaving the last row's text out."""
        if not description and "description" in self.at and not any(self.layout.header.cells):
            raise LeftOut("it is the last row and has no text, like a balance", counted=False)

    def read_rare_fields(self, cells: list[str]) -> dict[str, Any]:
        """Those of `RARE_FIELDS` that the file has, by their names in a `Record`."""
        at, first = self.at, self.texts.first
        fields = {name: self.read_extra(cells, name) for name in self.extras}
        for name, field in TEXT_FIELDS.items():
            if field in at:
                fields[name] = excerpt(first(cells, at[field])[1], TEXT_LENGTH)
        if "full_name" in at and not fields.get("user_name"):
            name = " ".join(first(cells, [column])[1] for column in at["full_name"])
            fields["user_name"] = excerpt(name.strip(), TEXT_LENGTH)
        if "id" in at:
            fields["unique_id"] = " ".join(cells[column].strip() for column in at["id"])
        if "start" in at and (start := time_of_day(first(cells, at["start"])[1])) is not None:
            fields["start"] = start // 60
        if "old_date" in at and (days := date_readings(cells[at["old_date"][0]])):
            fields["old_date"] = str(self.conventions.date_among(days) or "")
        if "billable" in at:
            fields["is_unbillable"] = is_no(cells[at["billable"][0]])
        if "transfer" in at:
            fields["is_transfer"] = is_yes(cells[at["transfer"][0]])
        for field, mark in self.layout.format.transfers.items():
            fields["is_transfer"] = first(cells, at.get(field, []))[1].startswith(mark)
        return fields

    def read_account(self, cells: list[str]) -> str:
        account = self.texts.first(cells, self.layout.of("account"))[1]
        # Banks quote a number to keep a spreadsheet from rounding it.
        return account.strip("'") if account.strip("'").isdigit() else account
