from argparse import ArgumentParser
from collections.abc import Iterable
from pathlib import Path

from django.core.management.base import CommandError

from core.commands import TagwellCommand


class ExportCommand(TagwellCommand):
    """The base of a command that writes something of one family to a file, or prints it."""

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--family", required=True, help="a UUID or a name")
        parser.add_argument("--output", type=Path, metavar="FILE", help="by default, it is printed")

    def write(self, chunks: Iterable[bytes], output: Path | None) -> None:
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
