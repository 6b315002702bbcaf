from argparse import ArgumentParser
from typing import Any

from accounts.services import find_key
from core.commands import TagwellCommand


class Command(TagwellCommand):
    help = "Stops a key at once, on every worker."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("key", help="the key, or its visible prefix")

    def handle(self, *, key: str, **options: Any) -> None:
        found = find_key(key)
        found.revoke()
        self.stdout.write(f"Revoked {found}")
