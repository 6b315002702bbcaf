"""The few things that the ORM lacks for working on large sets of rows."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial
from itertools import chain
from operator import attrgetter
from typing import Any
from uuid import UUID

import orjson
from django.db import DEFAULT_DB_ALIAS, connection, connections, models
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.models import F, QuerySet, Value
from django.db.models.expressions import Combinable
from django.db.models.lookups import In
from django.db.models.sql.compiler import SQLCompiler

from core.connections import fetch_all
from core.packed_inserts import RUN_ROWS, in_runs, insert_runs
from core.prepared import Parameter, SqlRow, SqlValue, preparing_cursor

FEW = 20
# Up to here, one INSERT is quicker than PostgreSQL's COPY, which takes more round trips.
FEW_ROWS = 8
# What follows a column, to test it for the values of `as_array`.
ANY_OF = {"sqlite": "IN (SELECT value FROM json_each(%s))", "postgresql": "= ANY(%s)"}

# A column's values as the text of one JSON array, which is far quicker to fetch than their rows.
AS_JSON = {"sqlite": "json_group_array({})", "postgresql": "array_to_json(array_agg({}))::text"}
# Spares SQLite a copy of each page that a statement changes, which would serve to take back that
# statement alone. Our writes fail as whole transactions.
OR_FAIL = {"sqlite": "OR FAIL", "postgresql": ""}


@models.ForeignObject.register_lookup
@models.Field.register_lookup
class Among(In):
    """`__in` for any number of values: SQLite allows a statement only so many variables."""

    lookup_name = "among"

    def as_sqlite(self, compiler: SQLCompiler, connection: BaseDatabaseWrapper) -> tuple[str, Any]:
        if not self.rhs_is_direct_value() or len(self.rhs) <= FEW:
            return self.as_sql(compiler, connection)
        column, params = self.process_lhs(compiler, connection)
        values = as_array(self.process_rhs(compiler, connection)[1])
        return f"{column} {ANY_OF[connection.vendor]}", [*params, values]

    def as_sql(self, compiler: SQLCompiler, connection: BaseDatabaseWrapper) -> tuple[str, Any]:
        if not isinstance(self.rhs, Parameter):
            return super().as_sql(compiler, connection)
        column, params = self.process_lhs(compiler, connection)
        values = Parameter(self.rhs.index, as_array)
        return f"{column} {ANY_OF[connection.vendor]}", [*params, values]


def as_array(values: Iterable[SqlValue]) -> SqlValue:
    """Integers, strings or UUIDs as the one parameter of `ANY_OF`."""
    values = list(values)
    if connection.vendor == "sqlite":
        if values and isinstance(values[0], UUID):
            values = [value.hex for value in values if isinstance(value, UUID)]
        return orjson.dumps(values).decode()
    if values and isinstance(values[0], int):
        # As text, since psycopg would adapt each number in Python.
        return "{" + orjson.dumps(values).decode()[1:-1] + "}"
    return values


@cache
def table(model: type[models.Model]) -> str:
    return connection.ops.quote_name(model._meta.db_table)


@cache
def column_of(model: type[models.Model], field: str) -> str:
    return connection.ops.quote_name(model._meta.get_field(field).column)  # type: ignore[union-attr,arg-type]


def columns(model: type[models.Model], fields: Iterable[str]) -> list[str]:
    return [column_of(model, field) for field in fields]


def select(queryset: QuerySet, *values: Combinable | SqlValue) -> tuple[str, SqlRow]:
    """The SQL that selects these values as c0, c1 and so on. A string names a field."""
    named = {
        f"c{index}": F(value)
        if isinstance(value, str)
        else (value if hasattr(value, "resolve_expression") else Value(value))
        for index, value in enumerate(values)
    }
    query = queryset.order_by().values(**named).query
    return query.get_compiler(connection=connection, elide_empty=False).as_sql()


def fetch_integers(queryset: QuerySet, field: str) -> list[int]:
    """One column of many rows, in no order."""
    sql, params = select(queryset, field)
    as_json = AS_JSON[connection.vendor].format("c0")
    ((text,),) = fetch_all(f"SELECT {as_json} FROM ({sql}) q", list(params))
    return orjson.loads(text or "[]")


def insert_select(model: type[models.Model], queryset: QuerySet, **values: Any) -> int:
    """Copies rows inside the database, leaving out those that are there already."""
    sql, params = select(queryset, *values.values())
    names = ", ".join(columns(model, values))
    sql = f"INSERT {OR_FAIL[connection.vendor]} INTO {table(model)} ({names}) {sql}"
    # It slows PostgreSQL even where a new id is all that is unique.
    if model._meta.constraints or not model._meta.auto_field:
        sql += " ON CONFLICT DO NOTHING"
    with connection.cursor() as cursor:
        cursor.execute(sql, params)
        return cursor.rowcount


def insert_rows(
    model: type[models.Model],
    fields: Sequence[str],
    rows: Iterable[Sequence[SqlValue]],
    *,
    at_once: int = RUN_ROWS,
) -> None:
    """Stores values that are checked and in the database's own form, as fast as it takes them.

    Of an iterator's rows it holds `at_once` in memory, and Django logs no query for them.
    """
    names = columns(model, fields)
    into = f"{table(model)} ({', '.join(names)})"
    marks = f"({', '.join(['%s'] * len(fields))})"
    with preparing_cursor() as cursor, cursor.db.wrap_database_errors:
        if isinstance(rows, list) and 0 < len(rows) <= FEW_ROWS:
            values = [value for row in rows for value in row]
            cursor.execute(f"INSERT INTO {into} VALUES {', '.join([marks] * len(rows))}", values)
        elif connection.vendor == "postgresql":
            with cursor.copy(f"COPY {into} FROM STDIN") as copy:
                for row in chain.from_iterable(in_runs(rows, at_once)):
                    copy.write_row(row)
        elif isinstance(rows, list):
            cursor.executemany(f"INSERT INTO {into} VALUES {marks}", rows)
        else:
            insert_runs(connection.connection, table(model), names, in_runs(rows, at_once))


def new_ids(model: type[models.Model], count: int) -> Sequence[int]:
    """Ids for rows of `insert_rows`, which gives none back. Call it inside the write."""
    name = model._meta.db_table
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute(
                "SELECT array_agg(nextval((SELECT pg_get_serial_sequence(%s, 'id')::regclass))) "
                "FROM generate_series(1, %s)",
                [name, count],
            )
            return cursor.fetchone()[0]
        # SQLite has one writer at a time, and moves the sequence past each id that is inserted.
        cursor.execute("SELECT coalesce(max(seq), 0) FROM sqlite_sequence WHERE name = %s", [name])
        last = cursor.fetchone()[0]
    return range(last + 1, last + 1 + count)


def database_values(rows: Sequence[models.Model], fields: Iterable[models.Field]) -> list[tuple]:
    """Each row's values in the database's own form. One that rows share is converted once."""
    database, by_column = connections[DEFAULT_DB_ALIAS], []
    for field in fields:
        values = list(map(attrgetter(field.attname), rows))
        convert: Callable[..., SqlValue] = partial(field.get_db_prep_save, connection=database)
        if not isinstance(field, models.JSONField):
            convert = {value: convert(value) for value in set(values)}.__getitem__
        by_column.append(list(map(convert, values)))
    return list(zip(*by_column, strict=True))


def update_rows(
    model: type[models.Model], fields: Sequence[str], rows: Sequence[Sequence[SqlValue]]
) -> None:
    """Gives each row values of its own. A row is the values of `fields`, then the id."""
    assignments = ", ".join(f"{column} = %s" for column in columns(model, fields))
    key = column_of(model, model._meta.pk.name)
    if rows:
        with connection.cursor() as cursor:
            cursor.executemany(f"UPDATE {table(model)} SET {assignments} WHERE {key} = %s", rows)


def update_column(
    model: type[models.Model], field: str, value: SqlValue, *, where: str, among: Sequence[SqlValue]
) -> None:
    """Sets one value on many rows. The ORM would spend longer on their ids than the database."""
    column, key = columns(model, [field, where])
    vendor = connection.vendor
    sql = f"UPDATE {OR_FAIL[vendor]} {table(model)} SET {column} = %s WHERE {key} {ANY_OF[vendor]}"
    with connection.cursor() as cursor:
        cursor.execute(sql, [value, as_array(among)])
