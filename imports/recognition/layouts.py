from collections.abc import Callable, Generator
from contextlib import closing
from dataclasses import dataclass, field, replace
from functools import cached_property

from imports.problems import UnreadableFile
from imports.reading.tables import Row, Table
from imports.recognition.formats import CATEGORY_LIST, TAG_LIST, Format
from imports.recognition.headings import Header
from imports.values.dates import date_readings
from imports.values.labels import SURE_LABELS, Label, label_of
from imports.values.numbers import StoredNumber, likely_mark, scaled_or_none

MONEY_FIELDS = ("amount", "debit", "credit")
TIME_FIELDS = ("minutes", "hours", "seconds", "duration")


@dataclass
class Layout:
    """Where a file's rows are, and which columns hold each field."""

    table: Table
    format: Format
    header: Header
    # The line after which the rows start.
    top: int
    # The rows that come first, from which the columns are judged.
    sample: list[list[str]]
    columns: dict[str, list[int]] = field(default_factory=dict)
    # The rows above the header.
    titles: list[Row] = field(default_factory=list)
    known_figures: dict[int, list[int | None]] = field(default_factory=dict, init=False)

    @property
    def is_list(self) -> bool:
        return self.format in (TAG_LIST, CATEGORY_LIST)

    def of(self, *fields: str) -> list[int]:
        return [column for name in fields for column in self.columns.get(name, ())]

    def values(self, column: int) -> list[str]:
        cells = (row[column].strip() for row in self.sample if column < len(row))
        return [cell for cell in cells if cell]

    @cached_property
    def labels(self) -> list[Label | None]:
        """For each row of the sample, whether it calls itself a balance or a total."""
        return list(map(label_of, self.sample))

    @cached_property
    def dated_sample(self) -> list[list[str]]:
        """Without titles and totals, and each as wide as the header. The date is chosen first."""
        [date], width = self.of("date"), len(self.header.cells)
        pairs = zip(self.sample, self.labels, strict=True)
        plain = [row for row, label in pairs if label not in SURE_LABELS] or self.sample
        rows = ([*map(stripped, row), *[""] * width][:width] for row in plain)
        return [row for row in rows if date_readings(row[date])]

    def figures(self, column: int) -> list[int | None]:
        """A column's scaled numbers in the dated rows."""
        if column not in self.known_figures:
            cells = [row[column] for row in self.dated_sample]
            mark = likely_mark(cells)
            self.known_figures[column] = [scaled_or_none(cell, mark) for cell in cells]
        return self.known_figures[column]

    def spare_columns(self) -> dict[int, set[str]]:
        """Those that no field has, with what they hold in the dated rows."""
        used = self.of(*self.columns)
        columns = enumerate(zip(*self.dated_sample, strict=True))
        return {column: set(cells) for column, cells in columns if column not in used}

    def mend_rows(self, mend: Callable[[list[str]], list[str]]) -> None:
        """Passes every row through `mend` from now on. It must come before `dated_sample`."""
        written = self.table.rows

        def rows() -> Generator[Row]:
            with closing(written()) as unmended:
                for line, cells in unmended:
                    yield line, mend(cells)

        self.table = replace(self.table, rows=rows)
        self.sample = list(map(mend, self.sample))

    def mapping(self) -> dict[str, list[str]]:
        """For a preview. The description's first column never adds anything to the notes."""
        first = self.of("description")[:1]
        shown = self.columns | {"notes": [at for at in self.of("notes") if at not in first]}
        shown.pop("old_date", None)
        return {name: list(map(self.header.label, found)) for name, found in shown.items() if found}

    def rows(self) -> Generator[Row]:
        """Each has at least as many cells as the header, in the header's order."""
        width = len(self.header.cells)
        key = self.of("date", "tag", "category")[0]
        title = self.header.cells[key] if not self.is_list else ""
        order: list[int | None] = []
        with closing(self.table.rows()) as rows:
            for line, cells in rows:
                if line <= self.top:
                    continue
                if title and is_header(cells, key, title):
                    order = self.order_under(Header(cells), line)
                    continue
                if order:
                    cells = [
                        cells[at] if at is not None and at < len(cells) else "" for at in order
                    ]
                elif len(cells) < width:
                    cells += [""] * (width - len(cells))
                yield line, cells

    def order_under(self, header: Header, line: int) -> list[int | None]:
        """A file of several accounts repeats its header, not always with the same columns."""
        if header.headings == self.header.headings:
            return []
        order = [header.locate(cell) if cell else None for cell in self.header.cells]
        if any(order[column] is None for column in self.of(*MONEY_FIELDS, *TIME_FIELDS)):
            raise second_table(line)
        return order


def stripped(cell: str) -> str:
    return cell if isinstance(cell, StoredNumber) else cell.strip()


def is_header(cells: list[str], column: int, title: str) -> bool:
    """Whether a row repeats the title of the date's column, there or elsewhere."""
    cell = cells[column] if column < len(cells) else ""
    if cell[:1].isdigit():
        return False
    return cell.strip() == title or (title in cells and not any(map(date_readings, cells)))


def second_table(line: int) -> UnreadableFile:
    return UnreadableFile(
        f"has a second table, with other columns, on line {line}; import each by itself"
    )
