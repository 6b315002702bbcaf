"""The ways in which an import says that something is wrong with a file."""

from collections.abc import Iterable
from typing import NamedTuple

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError

from imports.options import Options

LISTED_WARNINGS = 1_000
# These bring more rows in, and change none that an import has stored.
ADDING_OPTIONS = ("sheet", "keep_lines")


class UnreadableFile(ValidationError):
    """The message continues the word "File"."""

    def __init__(self, message: str) -> None:
        super().__init__({"file": message})


class Unfinished(ValidationError):
    """Reading has stopped at something that a person can settle, with `option` if there is one.

    Each of `choices` is a value for that option. Where the answer is open, as it mostly is for
    `columns`, there are none, and `headers` lists the file's own.
    """

    def __init__(
        self, text: str, option: str = "", choices: Iterable[str] = (), headers: Iterable[str] = ()
    ) -> None:
        super().__init__({NON_FIELD_ERRORS: text})
        self.option, self.choices, self.headers = option, list(choices), list(headers)
        # Without its last sentence, which says how to answer through the API or the shell.
        self.problem = text.rsplit(". Set ", 1)[0].removesuffix(".") + "."


class OptionNeeded(Unfinished):
    """The file can be read in more than one way."""


class BadRow(Unfinished):
    """A row that cannot be read."""

    def __init__(self, problem: str, advice: str = "") -> None:
        super().__init__(f"{problem} {advice}".rstrip(), "skip_invalid")
        self.problem = problem


class BadCell(Exception):
    """Becomes a `BadRow` or a warning where the line is known."""

    def __init__(self, column: int, problem: str | ValidationError) -> None:
        self.column = column
        self.problem = problem if isinstance(problem, str) else problem.messages[0]


class Notice(NamedTuple):
    """A warning, with the option that mends it if there is one."""

    # What was done. It names no option, so that it reads well in the admin too.
    sentence: str
    option: str = ""
    # The start of the advice, which each entry point finishes in its own words.
    when: str = ""
    # For the option `columns`: the fields whose columns are in doubt.
    fields: tuple[str, ...] = ()
    # The values that the option could take, if they are few.
    choices: tuple[str, ...] = ()
    # What to set it to, where that is not plain.
    value: str = ""

    def with_advice(self, options: Options) -> str:
        """As the report has it, for the API and the shell."""
        if not self.option:
            return self.sentence
        option = options.typed(self.option)
        if self.option == "columns" and len(self.fields) == 1:
            option = f'"{self.fields[0]}" in {option}'
        is_adding = self.option in ADDING_OPTIONS
        if value := self.value:
            option += f" to {value}" if options.dry_run and not is_adding else f" set to {value}"
        if is_adding:
            advice = "send the file again with"
        else:
            advice = "set" if options.dry_run else "undo this import and repeat it with"
        return f"{self.sentence} {self.when}, {advice} {option}."


class Warnings:
    """A list of warnings that stays short whatever the size of the file."""

    def __init__(self) -> None:
        self.listed: list[Notice] = []
        self.unlisted = 0

    def add(
        self,
        sentence: str,
        *,
        option: str = "",
        when: str = "If that is wrong",
        fields: Iterable[str] = (),
        choices: Iterable[str] = (),
        value: str = "",
    ) -> None:
        # Those that another option mends are about the whole file, so there are few of them.
        if option not in ("", "keep_lines", "skip_lines") or len(self.listed) < LISTED_WARNINGS:
            self.listed.append(Notice(sentence, option, when, tuple(fields), tuple(choices), value))
        else:
            self.unlisted += 1

    def extend(self, notices: Iterable[Notice]) -> None:
        self.listed += notices

    def left_out(self, line: int, reason: str, place: str = "Line") -> None:
        """Reports a row that is no entry, and that the option `keep_lines` would keep."""
        sentence = f"{place} {line} was left out: {reason}."
        self.add(sentence, option="keep_lines", when="To keep it", value=str(line))

    def notices(self) -> list[Notice]:
        rest = [Notice(f"{self.unlisted:,} more warnings are not listed.")] if self.unlisted else []
        return self.listed + rest


def either(words: Iterable[str]) -> str:
    *others, last = words
    return f"{', '.join(others)} or {last}" if others else last
