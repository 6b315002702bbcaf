from argparse import Action, ArgumentParser, BooleanOptionalAction
from contextlib import closing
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
from imports.options import FILE_KINDS, OFFERED, Options

NAMES_SHOWN = 20
# By an option's type, for the flags that take no value.
ACTIONS: dict[object, str | type[Action]] = {bool: "store_true", bool | None: BooleanOptionalAction}


class Command(TagwellCommand):
    help = f"Imports a file ({FILE_KINDS}): all that is new in it, or nothing."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add("file", type=Path, metavar="FILE")
        add("--family", required=True, help="a UUID or a name")
        add("--user", metavar="EMAIL", help="the entries' member; by default, the first")
        for name, option in OFFERED.items():
            action = ACTIONS.get(option.type, "store")
            add(Options(at_shell=True).typed(name), action=action, help=option.metadata["help"])

    def handle(self, *, file: Path, verbosity: int, **given: Any) -> None:
        options = Options(**{n: given[n] for n in OFFERED if given[n] is not None}, at_shell=True)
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
