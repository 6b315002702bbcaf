"""The small queries of every write, for any model that belongs to a family."""

from collections.abc import Collection, Hashable
from functools import cache
from typing import Any, TypeVar

from django.db import DEFAULT_DB_ALIAS
from django.db.models import F, Func, IntegerField, Model

from core.prepared import prepared

Row = TypeVar("Row", bound=Model)
Key = TypeVar("Key", bound=Hashable)


def look_up(
    model: type[Model], family_id: int, key: str, values: Collection[Key], column: str = "id"
) -> dict[Key, Any]:
    """From each of the values that one of the family's rows has as `key`, to that row's column."""
    return dict(family_query(model, key, (key, column))(family_id, values)) if values else {}


def count_in_family(model: type[Model], family_id: int) -> int:
    return count_query(model)(family_id)[0][0]


def rows_among(
    model: type[Row], family_id: int, key: str, values: Collection[Hashable]
) -> list[Row]:
    """The family's rows whose `key` is one of the values, as instances."""
    names = attnames(model)
    rows = family_query(model, key, names)(family_id, values) if values else []
    return [model.from_db(DEFAULT_DB_ALIAS, names, row) for row in rows]


@cache
def attnames(model: type[Model]) -> tuple[str, ...]:
    return tuple(field.attname for field in model._meta.concrete_fields)


@cache
def family_query(model: type[Model], key: str, columns: tuple[str, ...]) -> prepared:
    # Without the `+ 0`, SQLite would look for a few ids among all of the family's rows.
    owner = F("family_id") + 0 if key in ("id", "pk") else F("family_id")
    rows = model._default_manager.alias(owned_by=owner).order_by().values_list(*columns)
    return prepared(
        lambda family_id, values: rows.filter(owned_by=family_id, **{f"{key}__among": values})
    )


@cache
def count_query(model: type[Model]) -> prepared:
    count = Func(template="COUNT(*)", output_field=IntegerField())
    rows = model._default_manager.order_by()
    return prepared(lambda family_id: rows.filter(family_id=family_id).values_list(count))
