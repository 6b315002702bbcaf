"""Makes a source of records out of a file's tables."""

from collections.abc import Iterator
from typing import Any

from imports.options import Options
from imports.parsing.actual import ActualParser
from imports.parsing.entries import EntryParser
from imports.parsing.firefly import FireflyParser
from imports.parsing.lists import ListParser
from imports.parsing.records import Source
from imports.problems import Warnings
from imports.reading.tables import Table
from imports.recognition.table_detection import recognise

# The products whose rows mean more than a declaration can say.
PARSERS: dict[str, type[EntryParser]] = {"actual": ActualParser, "firefly": FireflyParser}


def table_source(
    tables: list[Table], options: Options, warnings: Warnings, home_currency: str
) -> Source:
    layout = recognise(tables, options, warnings)
    parser = (
        ListParser(layout, options, warnings)
        if layout.is_list
        else PARSERS.get(layout.format.name, EntryParser)(layout, options, warnings, home_currency)
    )

    def records() -> Iterator[Any]:
        count = 0
        for record in parser.parse():
            count += 1
            yield record
        source.left_out = parser.rows - count
        source.balances_agree = parser.balances_agree
        if not parser.rows:
            warnings.add("The file has no rows below its header.")

    source = Source(
        format=layout.format.name,
        records=records(),
        columns=layout.mapping(),
        headers=layout.header.labels(),
        lines=layout.table.lines,
    )
    return source
