"""Serializer fields. They check a value's shape, strictly, and leave its rules to the model."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import partial
from typing import TYPE_CHECKING, Any, Self, TypeVar

from django.core.exceptions import ImproperlyConfigured
from django.db import models
from rest_framework import serializers

from core import limits, parsing
from core.amounts import AmountField, format_amount, parse_amount
from core.colors import HEX_COLOR
from core.json import Json

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

F = TypeVar("F", bound=serializers.Field)

# One of the functions of `core.parsing`.
Reader = Callable[[Any], Any]
Schema = dict[str, Any]
BLANK: dict[str, "StrOrPromise"] = {"required": "can't be blank", "null": "can't be blank"}


def shallow_copy(field: F) -> F:
    """What `copy.copy` gives, in a fifth of its time."""
    twin = object.__new__(type(field))
    twin.__dict__.update(field.__dict__)
    return twin


class Parsed(serializers.Field):
    """A field that is a reader from `core.parsing` and the JSON Schema of what it reads."""

    default_error_messages = BLANK
    parse: Reader
    json_schema: Schema

    def __init__(
        self, *, schema: Schema | None = None, example: Json = None, **options: Any
    ) -> None:
        super().__init__(**options)
        self.example = example
        self.json_schema = self.json_schema | (schema or {})

    def __deepcopy__(self, memo: Any) -> Self:
        """A shallow copy. DRF copies each field for each request, and ours never change."""
        return shallow_copy(self)

    def to_internal_value(self, data: Any) -> Any:
        return self.parse(data)

    def to_representation(self, value: Any) -> Any:
        return value


class Text(Parsed):
    parse = staticmethod(parsing.parse_text)
    json_schema = {"type": "string"}


class OptionalText(Text):
    """Takes null for the empty string."""

    def __init__(self, **options: Any) -> None:
        super().__init__(required=False, **options)

    def run_validation(self, data: Any = serializers.empty) -> str:
        return super().run_validation("" if data is None else data)


class NullableText(OptionalText):
    """Shows the empty string as null."""

    def __init__(self, **options: Any) -> None:
        super().__init__(allow_null=True, **options)

    def to_representation(self, value: str) -> str | None:
        return value or None


class Color(OptionalText):
    json_schema = {"type": "string", "pattern": f"^{HEX_COLOR}$"}


class Boolean(Parsed):
    parse = staticmethod(parsing.parse_boolean)
    json_schema = {"type": "boolean"}


class Integer(Parsed):
    json_schema = {"type": "integer"}

    def __init__(self, *, most: int | None = None, **options: Any) -> None:
        super().__init__(schema={"minimum": 0, "maximum": most} if most else None, **options)
        self.parse = partial(parsing.parse_integer, most=most or parsing.MAX_ID)


class Choice(Parsed):
    json_schema = {"type": "string"}

    def __init__(self, choices: Sequence[str], **options: Any) -> None:
        super().__init__(schema={"enum": list(choices)}, **options)
        self.parse = partial(parsing.parse_choice, choices=choices)


class Id(Parsed):
    parse = staticmethod(parsing.parse_id)
    json_schema = {"type": "string", "pattern": "^[0-9]+$"}

    def to_representation(self, value: int) -> str:
        return str(value)


class Uuid(Parsed):
    parse = staticmethod(parsing.parse_uuid)
    json_schema = {"type": "string", "format": "uuid"}


class Date(Parsed):
    parse = staticmethod(parsing.parse_date)
    json_schema = {"type": "string", "format": "date"}


class Time(Parsed):
    parse = staticmethod(parsing.parse_time)
    json_schema = {"type": "string", "format": "date-time"}


class Amount(Parsed):
    parse = staticmethod(parse_amount)
    json_schema = {"type": "string", "pattern": r"^-?[0-9]+(\.[0-9]{1,4})?$"}

    def to_representation(self, value: Decimal) -> str:
        return format_amount(value)


class ListOf(Parsed):
    """A list of single values, without repeats. A bad one is the whole field's error."""

    json_schema = {"type": "array"}

    def __init__(self, item: Parsed, *, most: int = limits.BULK_ITEMS, **options: Any) -> None:
        super().__init__(schema={"items": item.json_schema}, **options)
        self.item = item
        self.parse = partial(parsing.parse_list, parse=item.to_internal_value, most=most)

    def to_representation(self, value: list[Any]) -> list[Any]:
        return [self.item.to_representation(item) for item in value]


BY_COLUMN: dict[type, Callable[..., Parsed]] = {
    models.BooleanField: Boolean,
    models.CharField: Text,
    models.TextField: Text,
    models.IntegerField: Integer,
    models.DateTimeField: Time,
    models.DateField: Date,
    models.ForeignKey: Id,
    AmountField: Amount,
}


def for_column(column: models.Field) -> Parsed:
    """The serializer field for a model's field."""
    make = next((BY_COLUMN[base] for base in type(column).__mro__ if base in BY_COLUMN), None)
    if make is None:
        raise ImproperlyConfigured(f"Declare a serializer field for {column}")
    return make(
        required=not (column.blank or column.has_default()),
        allow_null=column.null,
        help_text=column.help_text or None,
        **({"schema": {"maxLength": column.max_length}} if column.max_length else {}),
    )
