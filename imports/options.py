import codecs
import json
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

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
KINDS_FORM = f'must be a JSON object such as {{"Savings": "transfer"}}, with {", ".join(KINDS)}'
LINES_FORM = "must be numbers of lines, such as 7,12"

# Python lists these among its text encodings, but no file is saved in them.
NO_FILE_ENCODINGS = {"idna", "punycode", "raw-unicode-escape", "unicode-escape"}


@dataclass(kw_only=True)
class Options:
    """What a person can say about a file. Whatever is left empty is worked out from the file."""

    # The name of a saved profile, or "auto".
    profile: str = ""
    date_order: str = ""
    decimal: str = ""
    encoding: str = ""
    currency: str = ""
    columns: Mapping[str, str | int | None] = field(default_factory=dict)
    sheet: str = ""
    source: str = ""
    # False differs from None only in that it overrides a profile.
    negate: bool | None = None
    # The rest are about this one file, and no profile remembers them.
    keep_lines: Collection[int] = ()
    skip_lines: Collection[int] = ()
    # From the name of a category that the import makes to one of `KINDS`.
    kinds: Mapping[str, str] = field(default_factory=dict)
    skip_invalid: bool = False
    skip_similar: bool = False
    dry_run: bool = False
    at_shell: bool = False

    def __post_init__(self) -> None:
        checks = {
            "date_order": clean_date_order,
            "decimal": clean_decimal,
            "encoding": clean_encoding,
            "currency": clean_currency,
            "columns": parse_columns,
            "source": clean_source,
            "profile": clean_source,
            "keep_lines": clean_lines,
            "skip_lines": clean_lines,
            "kinds": clean_kinds,
        }
        for name, clean in checks.items():
            if value := getattr(self, name):
                with blaming(name):
                    setattr(self, name, clean(value))

    def typed(self, name: str) -> str:
        """An option's name as this person types it."""
        return "--" + name.replace("_", "-") if self.at_shell else name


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
        raise ValidationError(LINES_FORM)
    return frozenset(map(int, texts))


def clean_kinds(kinds: object) -> Mapping[str, str]:
    kinds = from_json(kinds)
    if not isinstance(kinds, Mapping) or not all(kind in KINDS for kind in kinds.values()):
        raise ValidationError(KINDS_FORM)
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
