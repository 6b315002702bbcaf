from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError

from core.commands import TagwellCommand
from server.backup.restoring import restore


class Command(TagwellCommand):
    help = "Fills an empty database, of either kind, from a file that `backup` wrote."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *, file: Path, **options: Any) -> None:
        try:
            rows = restore(file)
        except OSError as error:
            raise CommandError(f"Can't read {file}: {error.strerror}") from None
        self.stdout.write(f"Restored {rows:,} rows from {file}")
