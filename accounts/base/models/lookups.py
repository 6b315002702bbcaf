"""The small queries of every write, for any model that belongs to a family."""

from collections.abc import Collection
from functools import cache
from typing import Any

from django.db import DEFAULT_DB_ALIAS
from django.db.models import Func, IntegerField

from core.prepared import prepared


def look_up(
    model: Any, family_id: int, key: str, values: Collection[Any], column: str = "id"
) -> dict[Any, Any]:
    """From each of the values that one of the family's rows has as `key`, to that row's column."""
    return dict(lookup_query(model, key, column)(family_id, values)) if values else {}


def count_in_family(model: Any, family_id: int) -> int:
    return count_query(model)(family_id)[0][0]


def rows_among(model: Any, family_id: int, key: str, values: Collection[Any]) -> list[Any]:
    """The family's rows whose `key` is one of the values, as instances."""
    return as_instances(model, rows_query(model, key)(family_id, values)) if values else []


def rows_with_ids(model: Any, ids: Collection[int]) -> list[Any]:
    """For ids that come from stored rows, and so need no check of their family."""
    return as_instances(model, ids_query(model)(ids)) if ids else []


def as_instances(model: Any, rows: list[Any]) -> list[Any]:
    names = attnames(model)
    return [model.from_db(DEFAULT_DB_ALIAS, names, row) for row in rows]


def attnames(model: Any) -> list[str]:
    return [field.attname for field in model._meta.concrete_fields]


def among(model: Any, family_id: Any, key: str, values: Any) -> Any:
    return model.objects.filter(family_id=family_id, **{f"{key}__among": values}).order_by()


@cache
def lookup_query(model: Any, key: str, column: str) -> prepared:
    return prepared(
        lambda family_id, values: among(model, family_id, key, values).values_list(key, column)
    )


@cache
def rows_query(model: Any, key: str) -> prepared:
    return prepared(
        lambda family_id, values: among(model, family_id, key, values).values_list(*attnames(model))
    )


@cache
def ids_query(model: Any) -> prepared:
    return prepared(
        lambda ids: model.objects.filter(pk__among=ids).order_by().values_list(*attnames(model))
    )


@cache
def count_query(model: Any) -> prepared:
    count = Func(template="COUNT(*)", output_field=IntegerField())
    return prepared(
        lambda family_id: model.objects.filter(family_id=family_id).order_by().values_list(count)
    )
