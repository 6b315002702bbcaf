from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.db import DatabaseError, ProgrammingError

from core.errors import as_problem


class TagwellCommand(BaseCommand):
    """A command that reports a refusal or a database's error in one clear line."""

    requires_system_checks: list[str] = []

    def execute(self, *args: Any, **options: Any) -> str | None:
        try:
            return super().execute(*args, **options)
        except DatabaseError as error:
            cause = str(error).splitlines()[0]
            unprepared = isinstance(error, ProgrammingError) or "no such table" in cause
            hint = ". Run `migrate` or `serve` first" if unprepared else ""
            raise CommandError(f"The database can't be used: {cause}{hint}") from error
        except Exception as error:
            if problem := as_problem(error):
                raise CommandError(problem.message) from error
            raise
