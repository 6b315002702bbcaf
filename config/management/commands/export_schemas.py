from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import call_command

from config.schema.documents import DOCUMENTS
from core.commands import TagwellCommand


class Command(TagwellCommand):
    help = "Writes the OpenAPI documents to a folder. Fails on one that has a warning."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("folder", type=Path)

    def handle(self, *args: Any, folder: Path, **options: Any) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        for name, document in DOCUMENTS.items():
            call_command(
                "spectacular",
                urlconf=document.urlconf,
                file=str(folder / f"{name}.yaml"),
                validate=True,
                fail_on_warn=True,
            )
