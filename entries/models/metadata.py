"""An entry's `metadata`: a small JSON object that belongs to the program that sent it."""

import math
from decimal import Decimal

import orjson
from django.core.exceptions import ValidationError

from core.json import Json
from core.parsing import invalid
from core.text import validate_text

METADATA_BYTES = 4_096
# The whole numbers that orjson writes.
INTEGERS = range(-(2**63), 2**63)


def clean_metadata(value: object) -> Json:
    """The object as it is stored. Its size is that of its JSON in UTF-8, with no spaces."""
    if not isinstance(value, dict):
        raise invalid("must be an object")
    cleaned = clean_json(value)
    if len(orjson.dumps(cleaned)) > METADATA_BYTES:
        message = f"is too large (maximum is {METADATA_BYTES} bytes of JSON)"
        raise ValidationError(message, code="max_length")
    return cleaned


def clean_json(value: object) -> Json:
    """The value in types that both databases give back as they took them."""
    match value:
        case dict() if all(isinstance(key, str) for key in value):
            validate_text("".join(value))
            return {key: clean_json(item) for key, item in value.items()}
        case list() | tuple():
            return [clean_json(item) for item in value]
        case str():
            validate_text(value)
            return value
        case None | bool():
            return value
        case int() if int(value) in INTEGERS:
            return value
        case float() | Decimal() if survives_as_float(value):
            return float(value)
        case int() | float() | Decimal():
            raise invalid("has a number that can't be stored exactly. Send it as a string")
    raise invalid("must hold only what JSON can")


def survives_as_float(number: float | Decimal) -> bool:
    """PostgreSQL would give a very large one back as a whole number."""
    near = float(number)
    fits = math.isfinite(near) and int(near) in INTEGERS
    return fits and Decimal(str(number)) == Decimal(repr(near))
