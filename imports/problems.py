"""The ways in which an import says that something is wrong with a file."""

from collections.abc import Iterable

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError

LISTED_WARNINGS = 1_000


class UnreadableFile(ValidationError):
    """The message continues the word "File"."""

    def __init__(self, message: str) -> None:
        super().__init__({"file": message})


class BadRow(ValidationError):
    """The option `skip_invalid` gets past it."""

    def __init__(self, sentence: str) -> None:
        super().__init__({NON_FIELD_ERRORS: sentence})


class OptionNeeded(ValidationError):
    """The file can be read in more than one way, and `option` settles which.

    Each of `choices` is a value for that option. Where the answer is open, as it mostly is for
    `columns`, there are none, and `headers` lists the file's own.
    """

    def __init__(
        self, sentence: str, option: str, choices: Iterable[str] = (), headers: Iterable[str] = ()
    ) -> None:
        super().__init__({NON_FIELD_ERRORS: sentence})
        self.option = option
        self.choices = list(choices)
        self.headers = list(headers)


class BadCell(Exception):
    """Becomes a `BadRow` or a warning where the line is known."""

    def __init__(self, column: int, problem: str | ValidationError) -> None:
        self.column = column
        self.problem = problem if isinstance(problem, str) else problem.messages[0]


class Warnings:
    """A list of sentences that stays short whatever the size of the file."""

    def __init__(self) -> None:
        self.listed: list[str] = []
        self.unlisted = 0

    def add(self, sentence: str) -> None:
        if len(self.listed) < LISTED_WARNINGS:
            self.listed.append(sentence)
        else:
            self.unlisted += 1

    def sentences(self) -> list[str]:
        rest = [f"{self.unlisted:,} more warnings are not listed."] if self.unlisted else []
        return self.listed + rest


def either(words: Iterable[str]) -> str:
    *others, last = words
    return f"{', '.join(others)} or {last}" if others else last
