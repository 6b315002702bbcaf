from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError

from core.commands import TagwellCommand
from server.backup.saving import back_up


class Command(TagwellCommand):
    help = "Writes a consistent copy of the whole database to a file. The server can keep running."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *, file: Path, **options: Any) -> None:
        try:
            rows = back_up(file)
        except OSError as error:
            raise CommandError(f"Can't write {file}: {error.strerror}") from None
        self.stdout.write(f"Backed up {rows:,} rows to {file}")
