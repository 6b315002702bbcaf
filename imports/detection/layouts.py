from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from core.text import excerpt
from imports.headers.formats import GENERIC
from imports.headers.headings import Header
from imports.options import Options
from imports.parsing.body import Body
from imports.problems import Warnings
from imports.profiles.profile import Profile
from imports.reading.tables import Table
from imports.values.dates import date_readings
from imports.values.labels import SURE_LABELS, Label, label_of
from imports.values.numbers import StoredNumber, likely_mark, scaled_or_none


class Sample:
    """A table's first rows, with what has been worked out from them."""

    def __init__(self, table: Table, profile: Profile, options: Options) -> None:
        self.body = Body(table, profile, options)
        self.rows = self.body.sample
        self.figures: dict[int, list[int | None]] = {}

    @cached_property
    def labels(self) -> list[Label | None]:
        """For each row, whether it calls itself a balance or a total."""
        return list(map(label_of, self.rows))

    @cached_property
    def dated(self) -> list[list[str]]:
        """The rows that have a date and are no totals, stripped and as wide as the header."""
        width, pairs = self.body.width, zip(self.rows, self.labels, strict=True)
        plain = [row for row, label in pairs if label not in SURE_LABELS] or self.rows
        rows = ([*map(stripped, row), *[""] * width][:width] for row in plain)
        return [row for row in rows if date_readings(row[self.body.key[0]])]


@dataclass(frozen=True)
class Layout:
    """A sample with its profile so far. Each step of detection takes one and gives the next."""

    sample: Sample
    profile: Profile
    options: Options
    # The doubts that detection has.
    warnings: Warnings
    # False where a saved profile has been settled by earlier files.
    is_first: bool = True

    @classmethod
    def of_table(cls, table: Table, profile: Profile, options: Options, warnings: Warnings) -> Self:
        profile = replace(profile, separator=table.separator, sheet=excerpt(table.sheet, 255))
        return cls(Sample(table, profile, options), profile, options, warnings)

    def resampled(self) -> Self:
        """The layout with its rows found anew, after a change to its dates or its repairs."""
        found = self.of_table(self.table, self.profile, self.options, self.warnings)
        return replace(found, is_first=self.is_first)

    def having(self, **columns: list[int]) -> Self:
        return replace(self, profile=self.profile.with_columns(**columns))

    def setting(self, **settings: str | bool | tuple[str, ...] | None) -> Self:
        return replace(self, profile=replace(self.profile, **settings))  # type: ignore[arg-type]

    @property
    def table(self) -> Table:
        return self.sample.body.table

    @property
    def header(self) -> Header:
        return self.sample.body.profile.headings

    @property
    def dated(self) -> list[list[str]]:
        return self.sample.dated

    @property
    def is_generic(self) -> bool:
        return self.profile.product is GENERIC

    @property
    def is_product(self) -> bool:
        return bool(self.profile.product.signature)

    def of(self, *fields: str) -> list[int]:
        return self.profile.of(*fields)

    def values(self, column: int) -> list[str]:
        """A column's cells that are not empty, in every row of the sample."""
        cells = (row[column].strip() for row in self.sample.rows if column < len(row))
        return [cell for cell in cells if cell]

    def figures(self, column: int) -> list[int | None]:
        """A column's scaled numbers in the dated rows."""
        if column not in self.sample.figures:
            cells = [row[column] for row in self.dated]
            mark = likely_mark(cells)
            self.sample.figures[column] = [scaled_or_none(cell, mark) for cell in cells]
        return self.sample.figures[column]

    def spare_columns(self) -> dict[int, set[str]]:
        """The columns that no field has, with what they hold in the dated rows."""
        used = self.of(*self.profile.columns)
        columns = enumerate(zip(*self.dated, strict=True))
        return {column: set(cells) for column, cells in columns if column not in used}

    def report_guess(self, column: int, field: str) -> None:
        # A file with no header gets one warning for all its columns instead.
        if any(self.header.cells):
            sentence = f'The column "{self.header.label(column)}" was read as the {field}.'
            self.warnings.add(sentence, option="columns", fields=(field,))

    def report_unread(self, column: int, field: str, when: str) -> None:
        sentence = f'The column "{self.header.label(column)}" was not read.'
        self.warnings.add(sentence, option="columns", when=when, fields=(field,))


def stripped(cell: str) -> str:
    return cell if isinstance(cell, StoredNumber) else cell.strip()
