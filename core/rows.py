"""Rows for long lists, at a fraction of the cost of models or of `values_list(named=True)`.

Django would build the SQL of each column for each query, and convert each value in Python. Here
the columns' SQL is built once, and a whole column goes through a parser written in C.
"""

from collections import namedtuple
from collections.abc import Callable, Iterable
from datetime import date, datetime
from functools import cache, partial
from typing import Any, NamedTuple

import orjson
from django.db import connection, models
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.models.sql.compiler import SQLCompiler

from core.amounts import AmountField, from_scaled
from core.prepared import SqlRow, SqlValue
from core.sql import columns, table

# From what the database gives for a field to its value.
Parser = Callable[..., SqlValue]

# These are selected as text. SQLite's times come out naive, and `core.json.dumps` takes them for
# the UTC that they are.
TEXT_PARSERS: dict[type, Parser] = {
    models.DateField: date.fromisoformat,
    models.DateTimeField: datetime.fromisoformat,
    models.JSONField: orjson.loads,
}
PARSERS = TEXT_PARSERS | {AmountField: from_scaled}


class Columns(models.Expression):
    """Several columns in the place of one."""

    output_field = models.Field()

    def __init__(self, sql: str) -> None:
        self.sql = sql

    def as_sql(
        self, compiler: SQLCompiler, connection: BaseDatabaseWrapper
    ) -> tuple[str, list[str | int]]:
        return self.sql, []


class Plan(NamedTuple):
    columns: Columns
    parsers: list[Parser | None]
    make_row: Callable[[Iterable[SqlValue]], SqlRow]


@cache
def plan_for(model: type[models.Model], names: tuple[str, ...]) -> Plan:
    kinds = [type(model._meta.get_field(name)) for name in names]
    selected = (f"{table(model)}.{column}" for column in columns(model, names))
    sql = ", ".join(
        f"CAST({column} AS text)" if kind in TEXT_PARSERS else column
        for column, kind in zip(selected, kinds, strict=True)
    )
    row_type = namedtuple("Row", names)  # type: ignore[misc]
    return Plan(Columns(sql), list(map(PARSERS.get, kinds)), partial(tuple.__new__, row_type))


def parsed(column: SqlRow, parse: Parser | None) -> Iterable[SqlValue]:
    if parse is None:
        return column
    if None in column:
        return [None if value is None else parse(value) for value in column]
    return map(parse, column)


def plain_rows(queryset: models.QuerySet, names: tuple[str, ...]) -> list[Any]:
    """Named tuples of the model's own fields. No UUID may be among them."""
    model: type = queryset.model
    plan = plan_for(model, names)
    query = queryset.values(row=plan.columns).query
    with connection.cursor() as cursor:
        cursor.execute(*query.get_compiler(connection=cursor.db, elide_empty=False).as_sql())
        by_column = zip(*cursor.fetchall(), strict=True)
    return list(map(plan.make_row, zip(*map(parsed, by_column, plan.parsers), strict=True)))
