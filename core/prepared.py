"""Queries that nearly every request runs, built once.

The ORM takes about ten times as long to build a small query as SQLite takes to run it, and
PostgreSQL takes longer to plan one than to run it.
"""

from collections.abc import Callable, Collection, Hashable, Sequence
from datetime import date
from decimal import Decimal
from functools import cached_property
from inspect import signature
from typing import Any, NamedTuple
from uuid import UUID

import psycopg
from django.db import connection
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.backends.utils import CursorWrapper
from django.db.models import Expression, Field, QuerySet
from django.db.models.sql.compiler import SQLCompiler

# What a cursor takes and gives. The types of a row's values depend on the query.
SqlValue = int | float | str | bytes | Decimal | date | UUID | list[Any] | None
SqlRow = tuple[Any, ...]


class Compiled(NamedTuple):
    sql: str
    params: Sequence["Parameter | SqlValue"]
    # Makes of a cursor's rows what the ORM would give.
    convert: Callable[[list[SqlRow]], list[SqlRow]]


class Parameter(Expression):
    """Stands in a query for one of the values that it is run with."""

    def __init__(self, index: int, adapt: Callable[..., SqlValue] = lambda value: value) -> None:
        super().__init__(Field())
        self.index, self.adapt = index, adapt

    def as_sql(
        self, compiler: SQLCompiler, connection: BaseDatabaseWrapper
    ) -> tuple[str, list[Any]]:
        return "%s", [self]


class prepared:
    """Decorates a function that returns a `values_list()`. Calling it then gives a list of tuples.

    The function runs once, on placeholders. It may use them as values to compare a column with,
    or as the lists of `__among`, and must not look at them.
    """

    def __init__(self, build: Callable[..., QuerySet]) -> None:
        self.build = build

    @cached_property
    def compiled(self) -> Compiled:
        """The query's SQL. tests/core/test_prepared.py fails if Django's compiler changes."""
        queryset = self.build(*map(Parameter, range(len(signature(self.build).parameters))))
        compiler = queryset.query.get_compiler(queryset.db)
        sql, params = compiler.as_sql()
        converters = compiler.get_converters([selected[0] for selected in compiler.select])

        def convert(rows: list[SqlRow]) -> list[SqlRow]:
            return list(map(tuple, compiler.apply_converters(rows, converters)))

        return Compiled(sql, params, convert if converters else list)

    def __call__(self, *values: SqlValue | Collection[Hashable]) -> list[SqlRow]:
        sql, params, convert = self.compiled
        with preparing_cursor() as cursor:
            cursor.execute(
                sql, [p.adapt(values[p.index]) if isinstance(p, Parameter) else p for p in params]
            )
            return convert(cursor.fetchall())


def preparing_cursor() -> CursorWrapper:
    """A cursor that keeps each statement's plan on PostgreSQL, which Django's own never does."""
    cursor = connection.cursor()
    if cursor.db.vendor == "postgresql":
        cursor.cursor = psycopg.Cursor(cursor.db.connection)
    return cursor
