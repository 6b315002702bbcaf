"""Turns one line of a family's file into a row that has passed its model's own checks."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache, lru_cache, partial
from typing import Generic, NamedTuple, TypeVar

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db import models

from categories.models import Category
from core import limits, parsing
from core.amounts import AmountField, parse_amount
from core.checked import CheckedModel
from core.errors import model_faults
from core.names import clean_name
from core.text import validate_length
from entries.models import Rule
from family_export.sections import Section
from imports.problems import BadRow

Row = TypeVar("Row", bound=models.Model)

# The fields whose default is no valid value.
REQUIRED = ("name", "date", "settings")
PARSERS: dict[type[models.Field], Callable[[object], object]] = {
    models.BooleanField: parsing.parse_boolean,
    models.DateTimeField: parsing.parse_time,
    models.DateField: parsing.parse_date,
    models.IntegerField: partial(parsing.parse_integer, least=-parsing.MAX_ID - 1),
    AmountField: parse_amount,
}


class Line(NamedTuple, Generic[Row]):
    number: int
    section: Section
    # It is not saved, and has no family and no links yet.
    row: Row
    links: Mapping[str, str]
    lists: Mapping[str, list[str]]


@contextmanager
def on_line(number: int) -> Iterator[None]:
    """Reports a rule that breaks inside the block as a fault of this line."""
    try:
        yield
    except ValidationError as error:
        field, message, _ = next(model_faults(error))
        raise bad_line(number, field, message) from None


def bad_line(number: int | str, field: str, message: str) -> BadRow:
    subject = "" if field == NON_FIELD_ERRORS else f"{field} "
    return BadRow(f"Line {number}: {subject}{message}")


def parse_line(number: int, section: Section, sent: Mapping[str, object]) -> Line:
    values, links, lists = {}, {}, {name: list[str]() for name in section.lists}
    with on_line(number):
        for name, value in sent.items():
            try:
                if value is None:
                    pass
                elif name in section.fields:
                    values[name] = parser_of(section.model, name)(value)
                elif name in section.links:
                    links[name] = parse_name(value)
                elif name in section.lists:
                    lists[name] = parsing.parse_list(value, parse_name, limits.TAGS_IN_FAMILY)
            except ValidationError as error:
                raise ValidationError({name: error}) from None
        row = section.model(**values)
        # What a family has stored may lie outside the rules for what is typed today.
        if isinstance(row, Category):
            row.keeps_name = True
        elif isinstance(row, Rule):
            row.may_be_idle = True
        if isinstance(row, CheckedModel):
            row.clean_fields(exclude={*section.fields} - {*REQUIRED, *values})
    return Line(number, section, row, links, lists)


@cache
def parser_of(model: type[models.Model], name: str) -> Callable[[object], object]:
    """Checks the JSON type of a field's value. The model checks the rest."""
    field = model._meta.get_field(name)
    if isinstance(field, models.JSONField):
        return partial(parse_json, kind=list if field.default is list else dict)
    return next((PARSERS[kind] for kind in PARSERS if isinstance(field, kind)), parsing.parse_text)


def parse_json(value: object, kind: type) -> object:
    if not isinstance(value, kind):
        raise parsing.invalid("must be a list" if kind is list else "must be an object")
    return value


def parse_name(value: object) -> str:
    return checked_name(parsing.parse_text(value))


@lru_cache(maxsize=1_024)
def checked_name(text: str) -> str:
    name = clean_name(text)
    validate_length(name, limits.TAG_NAME_LENGTH)
    return name
