from argparse import ArgumentParser, BooleanOptionalAction
from contextlib import closing
from dataclasses import fields
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError
from tqdm import tqdm

from accounts.actors import Actor, acting_as
from accounts.services import find_family, find_member
from core.commands import TagwellCommand
from core.text import counted
from entries.models import Import
from imports.importer import import_file
from imports.options import FILE_KINDS, Options
from imports.values.dates import ORDERS

NAMES_SHOWN = 20


class Command(TagwellCommand):
    help = f"Imports a file ({FILE_KINDS}): all that is new in it, or nothing."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add("file", type=Path, metavar="FILE")
        add("--family", required=True, help="a UUID or a name")
        add(
            "--user", metavar="EMAIL", help="whose entries they are; by default, the first member's"
        )
        add(
            "--profile",
            metavar="NAME",
            help="read it as this profile says, and save the options; auto for the one that fits",
        )
        add("--date-order", choices=ORDERS, help="for dates such as 03/04/2024")
        add("--decimal", metavar="MARK", help='"." or ",", for numbers such as 1,234')
        add("--encoding", help="such as cp1251")
        add("--currency", help="for amounts that name none; by default, the family's")
        add("--columns", metavar="JSON", help='fields and their headers, as {"date": "Booked"}')
        add("--sheet", help="by default, the first that has entries")
        add("--source", help="a label for the account, if the file has no column for it")
        add("--negate", action=BooleanOptionalAction, help="turn every amount's sign")
        add("--keep-lines", metavar="7,12", help="rows to keep though they look like no entries")
        add("--skip-lines", metavar="7,12", help="rows to leave out")
        add("--kinds", metavar="JSON", help='those of new categories, as {"Savings": "transfer"}')
        add("--skip-invalid", action="store_true", help="leave bad rows out, with a warning")
        add("--skip-similar", action="store_true", help="leave out rows that look like entries")
        add("--dry-run", action="store_true", help="report, and store nothing")

    def handle(self, *, file: Path, verbosity: int, **given: Any) -> None:
        settings = {f.name: given[f.name] for f in fields(Options) if given.get(f.name) is not None}
        options = Options(**settings, at_shell=True)
        family = find_family(given["family"])
        actor = Actor(find_member(family, given["user"]).user_id, unrestricted=True)
        # With None, tqdm draws on a terminal and nowhere else.
        bar = tqdm(unit=" rows", leave=False, disable=None if verbosity else True)

        def show(stage: str, done: int, total: int | None) -> None:
            if not bar.disable and bar.desc != stage:
                bar.set_description_str(stage, refresh=False)
                bar.reset(total)
            bar.update(done - bar.n)

        try:
            with closing(bar), file.open("rb") as source, acting_as(actor):
                result = import_file(family, source, options, filename=file.name, progress=show)
        except OSError as error:
            raise CommandError(f"Can't import {file}: {error.strerror}") from error
        self.summarise(result.report)

    def summarise(self, report: Import) -> None:
        outcome = f"Import {report.pk}" if report.pk else "Dry run, with nothing stored"
        lines = [
            f"{outcome}: {counted(report.rows, 'row')} in the format {report.format}, "
            f"{report.created:,} created, {report.skipped:,} skipped"
        ]
        if report.profile:
            lines.append(f"Profile: {report.profile.name}")
        if report.balances_agree:
            lines.append("The amounts agree with the file's balances")
        for kind, names in ("tags", report.tags_created), ("categories", report.categories_created):
            if names:
                more = f" and {len(names) - NAMES_SHOWN:,} more" if names[NAMES_SHOWN:] else ""
                lines.append(f"New {kind}: {', '.join(names[:NAMES_SHOWN])}{more}")
        for line in (*lines, *(f"Warning: {warning}" for warning in report.warnings)):
            self.stdout.write(line)
