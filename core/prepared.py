"""Queries that nearly every request runs, built once.

The ORM takes about ten times as long to build a small query as SQLite takes to run it, and
PostgreSQL takes longer to plan one than to run it.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from inspect import signature
from typing import Any

import psycopg
from django.db import connection
from django.db.models import Expression, Field, QuerySet


class Parameter(Expression):
    """Stands in a query for one of the values that it is run with."""

    def __init__(self, index: int, adapt: Callable[[Any], Any] = lambda value: value) -> None:
        super().__init__(Field())
        self.index, self.adapt = index, adapt

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, list[Any]]:
        return "%s", [self]


class prepared:
    """Decorates a function that returns a `values_list()`. Calling it then gives a list of tuples.

    The function runs once, on placeholders. It may use them as integers to compare a column with,
    or as the lists of `__among`, and must not look at them.
    """

    def __init__(self, build: Callable[..., QuerySet]) -> None:
        self.build = build

    @cached_property
    def compiled(self) -> tuple[Any, str, Sequence[Any], Any]:
        queryset = self.build(*map(Parameter, range(len(signature(self.build).parameters))))
        compiler = queryset.query.get_compiler(queryset.db)
        sql, params = compiler.as_sql()
        return compiler, sql, params, compiler.get_converters([s[0] for s in compiler.select])

    def __call__(self, *values: Any) -> list[Any]:
        compiler, sql, params, converters = self.compiled
        with preparing_cursor() as cursor:
            cursor.execute(
                sql, [p.adapt(values[p.index]) if isinstance(p, Parameter) else p for p in params]
            )
            rows = cursor.fetchall()
        return list(map(tuple, compiler.apply_converters(rows, converters))) if converters else rows


@contextmanager
def preparing_cursor() -> Iterator[Any]:
    """On PostgreSQL it keeps each statement's plan, which Django's own cursor never does."""
    with connection.cursor() as cursor:
        if cursor.db.vendor == "postgresql":
            cursor.cursor = psycopg.Cursor(cursor.db.connection)
        yield cursor
