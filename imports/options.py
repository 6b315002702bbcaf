"""What a person can say about a file. `Options` also declares the API's fields and the flags."""

import codecs
import json
import re
from collections.abc import Callable, Collection, Mapping
from copy import copy
from dataclasses import dataclass, field, fields
from typing import TypeVar

from django.core.exceptions import ValidationError

from categories.models import CategoryKind
from core.currencies import validate_currency
from core.errors import blaming
from core.text import excerpt, validate_text
from imports.values.dates import ORDERS

FILE_KINDS = "CSV, Excel, OFX, QIF, CAMT or MT940"
DECIMAL_MARKS = {".": ".", "point": ".", "dot": ".", ",": ",", "comma": ","}

# What the `columns` option can name.
FIELDS = (
    *("date", "description", "notes", "category", "parent_category", "tags"),
    *("amount", "debit", "credit", "direction", "fee", "currency"),
    *("minutes", "hours", "seconds", "duration", "start", "end", "break"),
    *("account", "balance", "status", "kind", "merchant", "user", "external_id", "source_url"),
    *("tag", "folder", "color", "icon"),
)
COLUMNS_FORM = 'must be a JSON object of headers, such as {"date": "Booked"}'
KINDS = (*CategoryKind.values, "none")

# Python lists these among its text encodings, but no file is saved in them.
NO_FILE_ENCODINGS = {"idna", "punycode", "raw-unicode-escape", "unicode-escape"}

T = TypeVar("T")


def clean_date_order(order: str) -> str:
    if order.lower() not in ORDERS:
        raise ValidationError("must be dmy, mdy or ymd")
    return order.lower()


def clean_decimal(mark: str) -> str:
    if mark.lower() not in DECIMAL_MARKS:
        raise ValidationError('must be "." or ","')
    return DECIMAL_MARKS[mark.lower()]


def clean_encoding(encoding: str) -> str:
    try:
        "a".encode(encoding)
        name = codecs.lookup(encoding).name
    except (LookupError, ValueError):
        name = ""
    if not name or name in NO_FILE_ENCODINGS:
        raise ValidationError("must be a text encoding, such as utf-8 or cp1252")
    return name


def clean_currency(code: str) -> str:
    validate_currency(code.upper())
    return code.upper()


def clean_source(label: str) -> str:
    validate_text(label)
    return label.strip()


def clean_lines(lines: str | Collection[int]) -> frozenset[int]:
    """Takes the numbers, or the option as it is typed."""
    texts = lines.replace(",", " ").split() if isinstance(lines, str) else list(map(str, lines))
    if not all(re.fullmatch("[0-9]{1,12}", text) for text in texts):
        raise ValidationError("must be numbers of lines, such as 7,12")
    return frozenset(map(int, texts))


def clean_kinds(kinds: object) -> Mapping[str, str]:
    kinds = from_json(kinds)
    if not isinstance(kinds, Mapping) or not all(kind in KINDS for kind in kinds.values()):
        example = '{"Savings": "transfer"}'
        raise ValidationError(f"must be a JSON object such as {example}, with {', '.join(KINDS)}")
    return kinds


def from_json(value: object) -> object:
    """An option that is an object is typed as JSON. Gives None for a text that is not JSON."""
    try:
        return json.loads(value) if isinstance(value, str) else value
    except (ValueError, RecursionError):
        return None


def parse_columns(text: object) -> Mapping[str, str | int | None]:
    """Takes the option as it is typed, in JSON, or as an object."""
    return clean_columns(from_json(text))


def clean_columns(columns: object) -> Mapping[str, str | int | None]:
    if not isinstance(columns, Mapping) or not all(
        isinstance(header, str | None) or (type(header) is int and header > 0)
        for header in columns.values()
    ):
        raise ValidationError(COLUMNS_FORM)
    for name, header in columns.items():
        validate_text(str(header))
        if name not in FIELDS:
            raise ValidationError(
                f'has the unknown field "{excerpt(name)}" (the fields are {", ".join(FIELDS)})'
            )
    return columns


def option(default: T, help_text: str, clean: Callable[..., object] = copy) -> T:
    """A field of `Options`. `clean` gives the value to keep for one that is set, or refuses it."""
    return field(
        default_factory=lambda: copy(default), metadata={"help": help_text, "clean": clean}
    )


@dataclass(kw_only=True)
class Options:
    """What a person can say about a file. Whatever is left empty is worked out from the file."""

    profile: str = option(
        "",
        "The name of the profile to read the file with, which is made if need be, or "
        "`auto` for the one that fits. The other options override it, and are saved in it.",
        clean_source,
    )
    date_order: str = option("", "For dates such as 03/04/2024.", clean_date_order)
    decimal: str = option("", "For numbers such as 1,234.", clean_decimal)
    encoding: str = option("", "Such as `cp1251`.", clean_encoding)
    currency: str = option(
        "", "For amounts that name none. By default, the family's.", clean_currency
    )
    columns: Mapping[str, str | int | None] = option(
        {},
        "A JSON object from a field to its column's header or number, or to null for "
        f'none, such as `{{"date": "Booked"}}`. The fields are {", ".join(FIELDS)}.',
        parse_columns,
    )
    sheet: str = option("", "By default, the first that has entries.")
    source: str = option(
        "", "A label for the account, if the file has no column for it.", clean_source
    )
    # False differs from None only in that it overrides a profile.
    negate: bool | None = option(None, "Turn every amount's sign.")
    # The rest are about this one file, and no profile remembers them.
    keep_lines: Collection[int] = option(
        (), "Rows to keep though they look like no entries, such as `7,12`.", clean_lines
    )
    skip_lines: Collection[int] = option((), "Rows to leave out, such as `7,12`.", clean_lines)
    kinds: Mapping[str, str] = option(
        {},
        "A JSON object from a new category's name to its kind, or to `none`, such as "
        '`{"Savings": "transfer"}`.',
        clean_kinds,
    )
    skip_invalid: bool = option(False, "Leave bad rows out, with a warning.")
    skip_similar: bool = option(False, "Leave out new rows that look like entries already there.")
    dry_run: bool = option(False, "Report, and store nothing.")
    at_shell: bool = False

    def __post_init__(self) -> None:
        for name, each in OFFERED.items():
            if value := getattr(self, name):
                with blaming(name):
                    setattr(self, name, each.metadata["clean"](value))

    def typed(self, name: str) -> str:
        """An option's name as this person types it."""
        return "--" + name.replace("_", "-") if self.at_shell else name


# The options that the API and the shell take, by name.
OFFERED = {each.name: each for each in fields(Options) if each.metadata}
