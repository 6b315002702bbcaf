from argparse import ArgumentParser
from pathlib import Path

from accounts.services import find_family
from entries.filters import EntryFilter, choose_entries
from imports.export import export_csv
from imports.management.exporting import ExportCommand


class Command(ExportCommand):
    help = "Writes a family's entries as CSV. It takes the filters of GET /api/v1/entries."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        for name, filter in EntryFilter.base_filters.items():
            parser.add_argument(f"--{name.replace('_', '-')}", help=filter.extra.get("help_text"))

    def handle(self, *, family: str, output: Path | None, **options: str | None) -> None:
        filters = {n: text for n in EntryFilter.base_filters if (text := options[n]) is not None}
        self.write(export_csv(choose_entries(find_family(family).pk, filters)), output)
