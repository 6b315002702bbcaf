"""The small queries of every write, for any model that belongs to a family."""

from collections.abc import Collection, Hashable
from functools import cache
from typing import Any, TypeVar

from django.db import DEFAULT_DB_ALIAS
from django.db.models import Func, IntegerField, Model, QuerySet

from core.prepared import SqlRow, prepared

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
    query = family_query(model, key, attnames(model))
    return as_instances(model, query(family_id, values)) if values else []


def rows_with_ids(model: type[Row], ids: Collection[int]) -> list[Row]:
    """The rows with ids that come from stored rows, and so need no check of their family."""
    return as_instances(model, ids_query(model)(ids)) if ids else []


def as_instances(model: type[Row], rows: list[SqlRow]) -> list[Row]:
    names = attnames(model)
    return [model.from_db(DEFAULT_DB_ALIAS, names, row) for row in rows]


@cache
def attnames(model: type[Model]) -> tuple[str, ...]:
    return tuple(field.attname for field in model._meta.concrete_fields)


def unordered(model: type[Model], **filters: Any) -> QuerySet:
    return model._default_manager.filter(**filters).order_by()


@cache
def family_query(model: type[Model], key: str, columns: tuple[str, ...]) -> prepared:
    return prepared(
        lambda family_id, values: unordered(
            model, family_id=family_id, **{f"{key}__among": values}
        ).values_list(*columns)
    )


@cache
def ids_query(model: type[Model]) -> prepared:
    return prepared(lambda ids: unordered(model, pk__among=ids).values_list(*attnames(model)))


@cache
def count_query(model: type[Model]) -> prepared:
    count = Func(template="COUNT(*)", output_field=IntegerField())
    return prepared(lambda family_id: unordered(model, family_id=family_id).values_list(count))
