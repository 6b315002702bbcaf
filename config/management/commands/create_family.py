from argparse import ArgumentParser
from typing import Any

from django.db.transaction import atomic

from accounts.services import create_family
from core.commands import TagwellCommand
from tags.models import Tag


class Command(TagwellCommand):
    help = "Makes a family, and its first member if need be. Prints the family's UUID."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name")
        parser.add_argument("--owner", required=True, metavar="EMAIL")
        parser.add_argument("--currency", default="USD")
        parser.add_argument(
            "--system-tag", action="append", metavar="NAME", help="a tag that the API can't change"
        )

    def handle(self, *, name: str, owner: str, currency: str, **options: Any) -> None:
        with atomic():
            family = create_family(name, owner=owner, currency=currency)
            Tag.objects.create_many(
                [Tag(family=family, name=tag, system=True) for tag in options["system_tag"] or ()],
                label="--system-tag",
            )
        self.stdout.write(str(family.uuid))
