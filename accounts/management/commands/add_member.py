from argparse import ArgumentParser
from typing import Any

from accounts.models import Role
from accounts.services import add_member, find_family
from core.commands import TagwellCommand


class Command(TagwellCommand):
    help = "Adds a member to a family, and makes the user if need be."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("email")
        parser.add_argument("--family", required=True, help="a UUID or a name")
        parser.add_argument("--role", choices=Role.values, default=Role.EDITOR.value)

    def handle(self, *, email: str, family: str, role: str, **options: Any) -> None:
        member = add_member(find_family(family), email, role=role)
        self.stdout.write(f"Added {member} as {member.role}")
