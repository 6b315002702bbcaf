import datetime
from collections.abc import Callable, Iterator
from typing import Any

from django.core.exceptions import ValidationError

from core import limits
from core.parsing import parse_time
from core.text import counted, excerpt
from imports.options import Options
from imports.parsing.conventions import FileConventions
from imports.parsing.money import MoneyReader
from imports.parsing.records import Record
from imports.parsing.rows import LeftOut, RowParser
from imports.parsing.text_cells import TextReader, by_cells
from imports.parsing.time import TimeReader
from imports.parsing.undated import CLOSING_BALANCE, explain_undated, is_balance
from imports.problems import BadCell, Warnings
from imports.recognition.formats import GENERIC, TAGWELL
from imports.recognition.layouts import MONEY_FIELDS, TIME_FIELDS, Layout
from imports.values.dates import ANY_ORDER, date_readings
from imports.values.directions import is_unsettled
from imports.values.durations import time_of_day

ORDER_NAMES = {"dmy": "day", "mdy": "month", "ymd": "year"}
# The fields that few files have, and the most characters in each.
EXTRAS = {
    "external_id": limits.EXTERNAL_ID_LENGTH,
    "source_url": limits.SOURCE_URL_LENGTH,
    **dict.fromkeys(("user", "approved_by", "invoiced_at", "approved_at"), 255),
}


class EntryParser(RowParser[Record]):
    def __init__(self, layout: Layout, options: Options, warnings: Warnings, currency: str) -> None:
        super().__init__(layout, options, warnings)
        self.conventions = FileConventions(layout, options)
        self.money = MoneyReader(self.conventions, currency)
        self.time = TimeReader(self.conventions)
        self.texts = TextReader(layout)
        self.at = layout.columns
        self.account = by_cells(self.read_account, layout.of("account"))
        self.may_be_unwanted = bool(layout.of("status") or layout.format.skip)
        self.extras = [field for field in EXTRAS if field in self.at]
        self.is_timed = bool(layout.of(*TIME_FIELDS, "end"))
        self.expects_figures = layout.format is not TAGWELL and (
            self.is_timed or bool(layout.of(*MONEY_FIELDS))
        )
        self.without_figures = 0
        self.first_without_figures = 0

    def parse(self, progress: Callable[[int], None]) -> Iterator[Record]:
        yield from super().parse(progress)
        self.money.warn(self.warnings)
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
        if self.may_be_unwanted:
            self.leave_out_unwanted(cells)
        date = self.read_date(cells)
        amount, currency, remark = self.money.read(cells)
        minutes = self.time.read(cells) if self.is_timed else None
        party = at.get("payer" if amount and amount > 0 else "payee", [])
        description = texts.description(cells, party + at.get("description", []))

        lacks_figures = self.expects_figures and amount is None and minutes is None and not remark
        if self.layout.format is GENERIC:
            self.leave_out_balance(cells, description, lacks_figures)
        start = time_of_day(texts.first(cells, at["start"])[1]) if "start" in at else None
        record = Record(
            date=date,
            description=description,
            notes=texts.notes(cells, at.get("notes", []), description, remark),
            amount=amount,
            currency=currency,
            minutes=minutes,
            category=texts.category(cells),
            tags=texts.tags(cells),
            account=self.account(cells),
            unique_id=" ".join(cells[column].strip() for column in at["id"]) if "id" in at else "",
            start=None if start is None else start // 60,
            cells=cells,
            line=self.line,
        )
        if self.extras:
            record = record._replace(**{name: self.read_extra(cells, name) for name in self.extras})
        if lacks_figures:
            self.without_figures += 1
            self.first_without_figures = self.first_without_figures or self.line
        return record

    def read_extra(self, cells: list[str], field: str) -> Any:
        text = self.texts.text(cells, self.at[field], EXTRAS[field])
        if not text:
            return Record._field_defaults[field]
        try:
            return parse_time(text) if field.endswith("_at") else text
        except ValidationError as error:
            raise BadCell(self.at[field][0], error) from None

    def read_date(self, cells: list[str]) -> datetime.date:
        [column] = self.at["date"]
        readings = date_readings(cells[column])
        if not readings:
            raise explain_undated(cells, self.layout, self.line, self.at_last_row)
        if date := readings.get(ANY_ORDER) or readings.get(self.conventions.date_order):
            return date
        raise BadCell(
            column,
            f"is not a date with the {ORDER_NAMES[self.conventions.date_order]} first, "
            f"which is how the file is read (see {self.options.typed('date_order')})",
        )

    def leave_out_unwanted(self, cells: list[str]) -> None:
        """A pending row comes again once it is booked, often with another date or amount."""
        for column in self.at.get("status", ()):
            if is_unsettled(cells[column]):
                raise LeftOut(f'its status is "{excerpt(cells[column].strip())}"')
        for field, start in self.layout.format.skip.items():
            if self.texts.first(cells, self.at.get(field, []))[1].startswith(start):
                raise LeftOut(f'its status is "{start}"' if field == "status" else "")

    def leave_out_balance(self, cells: list[str], description: str, lacks_figures: bool) -> None:
        if (lacks_figures or not description) and is_balance(cells):
            raise LeftOut(counted=False)
        if CLOSING_BALANCE.fullmatch(description):
            raise LeftOut("it is a balance", counted=False)
        # With no header, a bank marks its balance only by leaving the last row's text out.
        is_bare = self.at_last_row and not description and "description" in self.at
        if is_bare and not any(self.layout.header.cells):
            raise LeftOut("it is the last row and has no text, like a balance", counted=False)

    def read_account(self, cells: list[str]) -> str:
        return self.texts.first(cells, self.layout.of("account"))[1]
