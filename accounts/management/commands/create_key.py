from argparse import ArgumentParser
from typing import Any

from accounts.models import ApiKey, Scope
from accounts.services import find_family, find_member
from core.commands import TagwellCommand
from core.errors import blaming
from core.parsing import parse_time


class Command(TagwellCommand):
    help = "Makes a key and prints it. It cannot be shown again."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--family", required=True, help="a UUID or a name")
        parser.add_argument("--user", metavar="EMAIL", help="by default, the first member")
        parser.add_argument("--scope", choices=Scope.values, default=Scope.READ.value)
        parser.add_argument(
            "--allow",
            action="append",
            metavar="PERMISSION",
            help="such as entries:add or tags:*; with none, all of the family's data",
        )
        parser.add_argument("--name", default="", help="what the key is for")
        parser.add_argument("--expires", metavar="ISO", help="UTC, unless it has an offset")
        parser.add_argument("--rate-limit", type=int, metavar="N", help="requests an hour")

    def handle(self, *, expires: str | None, **options: Any) -> None:
        with blaming("expires"):
            expires_at = None if expires is None else parse_time(expires)
        _, secret = ApiKey.objects.issue(
            membership=find_member(find_family(options["family"]), options["user"]),
            scope=options["scope"],
            permissions=options["allow"],
            name=options["name"],
            expires_at=expires_at,
            rate_limit=options["rate_limit"],
        )
        self.stdout.write(secret)
