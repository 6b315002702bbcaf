from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from core.text import excerpt
from imports.headers.formats import GENERIC
from imports.headers.headings import Header
from imports.options import Options
from imports.parsing.body import Body
from imports.parsing.questions import ask_for_columns, offer_columns
from imports.problems import OptionNeeded, Warnings
from imports.profiles.profile import Profile
from imports.reading.tables import Table
from imports.values.dates import date_readings
from imports.values.labels import SURE_LABELS, label_of
from imports.values.numbers import StoredNumber, likely_mark, scaled_or_none


class Sample(Body):
    """A table's first rows, with what has been worked out from them."""

    @cached_property
    def unlabelled(self) -> list[list[str]]:
        """The rows that no label shows to be a total, or an opening or a closing balance."""
        return [row for row in self.sample if label_of(row) not in SURE_LABELS]

    @cached_property
    def dated(self) -> list[list[str]]:
        """The rows that have a date and are no totals, stripped and as wide as the header."""
        plain = self.unlabelled or self.sample
        rows = ([*map(stripped, row), *[""] * self.width][: self.width] for row in plain)
        return [row for row in rows if date_readings(row[self.key[0]])]

    @cached_property
    def figures(self) -> dict[int, list[int | None]]:
        """From a column to its scaled numbers in the dated rows, once they have been needed."""
        return {}


@dataclass(frozen=True)
class Layout:
    """A sample with its profile so far. Each step of detection takes one and gives the next."""

    body: Sample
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
        return replace(self, body=Sample(self.body.table, self.profile, self.options))

    def is_given(self, *fields: str) -> bool:
        """Whether the option `columns` names any of these fields."""
        return not self.options.columns.keys().isdisjoint(fields)

    def having(self, **columns: list[int]) -> Self:
        """The layout with these fields' columns. Those that a person has given stay."""
        guessed = {field: found for field, found in columns.items() if not self.is_given(field)}
        return replace(self, profile=self.profile.with_columns(**guessed))

    def keeping(self, field: str, passes: Callable[[Self, int], bool]) -> Self:
        """The layout with only those of a field's columns that pass a test."""
        return self.having(**{field: [at for at in self.of(field) if passes(self, at)]})

    def setting(self, **settings: object) -> Self:
        return replace(self, profile=replace(self.profile, **settings))  # type: ignore[arg-type]

    @property
    def header(self) -> Header:
        return self.body.profile.headings

    @property
    def dated(self) -> list[list[str]]:
        return self.body.dated

    @property
    def is_generic(self) -> bool:
        return self.profile.product is GENERIC

    @property
    def is_product(self) -> bool:
        return bool(self.profile.product.signature)

    def of(self, *fields: str) -> list[int]:
        return self.profile.of(*fields)

    def values(self, *columns: int) -> list[str]:
        """The columns' cells that are not empty, in every row of the sample."""
        cells = (row[at].strip() for at in columns for row in self.body.sample if at < len(row))
        return [cell for cell in cells if cell]

    def figures(self, column: int) -> list[int | None]:
        """A column's scaled numbers in the dated rows."""
        if column not in self.body.figures:
            cells = [row[column] for row in self.dated]
            mark = likely_mark(cells)
            self.body.figures[column] = [scaled_or_none(cell, mark) for cell in cells]
        return self.body.figures[column]

    def spare_columns(self) -> dict[int, set[str]]:
        """The columns that no field has, with what they hold in the dated rows."""
        used = self.of(*self.profile.columns)
        columns = enumerate(zip(*self.dated, strict=True))
        return {column: set(cells) for column, cells in columns if column not in used}

    def ask(self, problem: str, field: str) -> OptionNeeded:
        return ask_for_columns(problem, self.header, self.options, field)

    def offer(self, problem: str, *answers: dict[str, str | int | None]) -> OptionNeeded:
        return offer_columns(problem, self.header, self.options, list(answers))

    def report_guess(self, column: int, field: str) -> None:
        # A file with no header gets one warning for all its columns instead.
        if any(self.header.cells) and not self.is_given(field):
            sentence = f'The column "{self.header.label(column)}" was read as the {field}.'
            self.warnings.add(sentence, option="columns", fields=(field,))

    def report_unread(self, column: int, field: str, when: str) -> None:
        sentence = f'The column "{self.header.label(column)}" was not read.'
        self.warnings.add(sentence, option="columns", when=when, fields=(field,))


def stripped(cell: str) -> str:
    return cell if isinstance(cell, StoredNumber) else cell.strip()
