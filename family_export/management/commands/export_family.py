from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from accounts.actors import current_actor
from accounts.services import find_family
from family_export.writing import export_family
from imports.management.exporting import ExportCommand


class Command(ExportCommand):
    help = "Writes a whole family as one file, which import_entries reads into any family."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("--no-entries", action="store_true", help="leave the entries out")

    def handle(self, *, family: str, output: Path | None, no_entries: bool, **options: Any) -> None:
        chunks = export_family(find_family(family), current_actor(), entries=not no_entries)
        self.write(chunks, output)
