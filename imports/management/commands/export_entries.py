from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError

from accounts.services import find_family
from core.commands import TagwellCommand
from entries.filters import EntryFilter, choose_entries
from imports.export import export_csv


class Command(TagwellCommand):
    help = "Writes a family's entries as CSV. It takes the filters of GET /api/v1/entries."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--family", required=True, help="a UUID or a name")
        parser.add_argument("--output", type=Path, metavar="FILE", help="by default, it is printed")
        for name, filter in EntryFilter.base_filters.items():
            parser.add_argument(f"--{name.replace('_', '-')}", help=filter.extra.get("help_text"))

    def handle(self, *, family: str, output: Path | None, **options: Any) -> None:
        filters = {n: options[n] for n in EntryFilter.base_filters if options[n] is not None}
        chunks = export_csv(choose_entries(find_family(family).pk, filters))
        try:
            if output:
                with output.open("wb") as file:
                    file.writelines(chunks)
            # Bytes where they can go, so that neither the locale nor Windows changes the file.
            elif buffer := getattr(self.stdout, "buffer", None):
                buffer.writelines(chunks)
                buffer.flush()
            else:
                for chunk in chunks:
                    self.stdout.write(chunk.decode(), ending="")
        except OSError as error:
            raise CommandError(f"Can't write {output or 'the export'}: {error.strerror}") from error
