"""Strict readers of single values. Bodies, filters, paths and commands all use these."""

import re
from collections.abc import Callable, Collection
from contextlib import suppress
from datetime import UTC, date, datetime
from decimal import Decimal
from typing import TypeVar
from uuid import UUID

from django.core.exceptions import ValidationError

from core import limits
from core.text import validate_length, validate_text

T = TypeVar("T")

MAX_ID = 2**63 - 1
DIGITS = re.compile(r"[0-9]{1,19}")
UUID_FORM = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}", re.IGNORECASE | re.ASCII)
DATE_FORM = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")
BOOLEANS = {"true": True, "1": True, "false": False, "0": False}


def invalid(message: str) -> ValidationError:
    return ValidationError(message, code="invalid")


def missing() -> ValidationError:
    """The one answer to an id that is malformed, unknown or another family's."""
    return ValidationError("does not exist", code="missing")


def parse_text(value: object) -> str:
    if not isinstance(value, str):
        raise invalid("must be a string")
    validate_text(value)
    return value


def parse_search(value: object) -> str:
    text = parse_text(value)
    validate_length(text, limits.SEARCH_LENGTH)
    return text


def parse_id(value: object) -> int:
    if isinstance(value, str | int) and DIGITS.fullmatch(str(value)) and int(value) <= MAX_ID:
        return int(value)
    raise missing()


def parse_uuid(value: object) -> UUID:
    if isinstance(value, str | UUID) and UUID_FORM.fullmatch(str(value)):
        return UUID(str(value))
    raise missing()


def parse_integer(value: object, *, least: int = 0, most: int = MAX_ID) -> int:
    is_number = isinstance(value, int | Decimal) and not isinstance(value, bool)
    if not (is_number or (isinstance(value, str) and re.fullmatch(r"-?[0-9]+", value))):
        raise invalid("must be a whole number")
    number = Decimal(str(value))
    if number < least:
        raise invalid(f"must be at least {least:,}")
    if number > most:
        raise invalid(f"must be at most {most:,}")
    if number != number.to_integral_value():
        raise invalid("must be a whole number")
    return int(number)


def parse_boolean(value: object) -> bool:
    if isinstance(value, str | int) and (word := str(value).lower()) in BOOLEANS:
        return BOOLEANS[word]
    raise invalid("must be true or false")


def parse_choice(value: object, choices: Collection[str]) -> str:
    if isinstance(value, str) and value in choices:
        return value
    raise invalid(f"must be one of {', '.join(choices)}")


def parse_date(value: object) -> date:
    if isinstance(value, str) and DATE_FORM.fullmatch(value):
        with suppress(ValueError):
            return date.fromisoformat(value)
    raise invalid("must be a date, such as 2024-01-10")


def parse_time(value: object) -> datetime:
    """An ISO 8601 time, in UTC. One with no offset is taken as UTC."""
    if isinstance(value, str) and DATE_FORM.match(value):
        with suppress(ValueError, OverflowError):
            time = datetime.fromisoformat(value.upper())
            return time.astimezone(UTC) if time.tzinfo else time.replace(tzinfo=UTC)
    raise invalid("must be a time, such as 2024-01-10T08:00:00Z")


def parse_list(
    value: object, parse: Callable[[object], T], most: int = limits.BULK_ITEMS
) -> list[T]:
    """A list's parsed items, without repeats, in the order given."""
    if not isinstance(value, list):
        raise invalid("must be a list")
    if len(value) > most:
        raise ValidationError(f"has too many items (maximum is {most:,})", code="max_length")
    return list(dict.fromkeys(map(parse, value)))


def parse_ids(value: object) -> list[int]:
    """A list of ids, or ids joined by commas."""
    if isinstance(value, str | int):
        value = [part.strip() for part in str(value).split(",")]
    return parse_list(value, parse_id)


def parse_choices(value: object, choices: Collection[str]) -> list[str]:
    """A list of choices, or choices joined by commas."""
    parts = [part.strip() for part in value.split(",")] if isinstance(value, str) else value
    return parse_list(parts, lambda part: parse_choice(part, choices))
