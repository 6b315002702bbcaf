import codecs
import json
from collections.abc import Mapping
from dataclasses import dataclass, field

from django.core.exceptions import ValidationError

from core.currencies import validate_currency
from core.errors import blaming
from core.parsing import parse_text
from core.text import excerpt, validate_text
from imports.values.dates import ORDERS

FILE_KINDS = "CSV, Excel, OFX, QIF, CAMT or MT940"
DECIMAL_MARKS = {".": ".", "point": ".", "dot": ".", ",": ",", "comma": ","}

# What the `columns` option can name.
FIELDS = (
    *("date", "description", "notes", "category", "parent_category", "tags"),
    *("amount", "debit", "credit", "direction", "fee", "currency"),
    *("minutes", "hours", "seconds", "duration", "start", "end", "break"),
    *("account", "status", "user", "external_id", "source_url"),
    *("tag", "color", "icon"),
)
COLUMNS_FORM = 'must be a JSON object of headers, such as {"date": "Booked"}'

# Python lists these among its text encodings, but no file is saved in them.
NO_FILE_ENCODINGS = {"idna", "punycode", "raw-unicode-escape", "unicode-escape"}


@dataclass(kw_only=True)
class Options:
    """What a person can say about a file. Whatever is left empty is worked out from the file."""

    date_order: str = ""
    decimal: str = ""
    encoding: str = ""
    currency: str = ""
    columns: Mapping[str, str | int | None] = field(default_factory=dict)
    sheet: str = ""
    source: str = ""
    negate: bool = False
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
            "columns": clean_columns,
            "source": clean_source,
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


def parse_columns(text: object) -> object:
    """The option as it is typed, in JSON."""
    try:
        return clean_columns(json.loads(parse_text(text)))
    except (ValueError, RecursionError):
        raise ValidationError(COLUMNS_FORM) from None


def clean_columns(columns: object) -> object:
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
