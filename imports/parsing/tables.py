from collections.abc import Iterator
from typing import Any

from imports.options import Options
from imports.parsing.body import Body
from imports.parsing.entries import EntryParser
from imports.parsing.lists import ListParser
from imports.parsing.products import ActualParser, FireflyParser
from imports.parsing.records import Source
from imports.problems import Warnings
from imports.profiles.profile import Profile
from imports.reading.tables import Table

# The products whose rows mean more than a declaration can say.
PARSERS: dict[str, type[EntryParser]] = {"actual": ActualParser, "firefly": FireflyParser}


def read_table(
    table: Table, profile: Profile, options: Options, warnings: Warnings, home_currency: str
) -> Source:
    """The records of a table that has the profile's header. They are read as they are taken."""
    options = profile.as_options(options)
    body = Body(table, profile, options)
    parser = (
        ListParser(body, options, warnings)
        if profile.is_list
        else PARSERS.get(profile.format, EntryParser)(body, options, warnings, home_currency)
    )

    def records() -> Iterator[Any]:
        yield from parser.parse()
        source.left_out, source.balances_agree = parser.left_out, parser.balances_agree

    source = Source(
        format=profile.format, records=records(), columns=profile.labels(), lines=table.lines
    )
    return source
