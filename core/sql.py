"""The few things that the ORM lacks for working on large sets of rows."""

from collections.abc import Iterable, Sequence
from typing import Any, cast

import orjson
from django.db import connection, models
from django.db.models import F, QuerySet, Value
from django.db.models.lookups import In

FEW = 20
IN_JSON = "IN (SELECT value FROM json_each(%s))"


@models.ForeignObject.register_lookup
@models.Field.register_lookup
class Among(In):
    """`__in` for any number of values: SQLite allows a statement only so many variables."""

    lookup_name = "among"

    def as_sqlite(self, compiler: Any, connection: Any) -> Any:
        if not self.rhs_is_direct_value() or len(self.rhs) <= FEW:
            return self.as_sql(compiler, connection)
        column, params = self.process_lhs(compiler, connection)
        values = orjson.dumps(self.process_rhs(compiler, connection)[1]).decode()
        return f"{column} {IN_JSON}", [*params, values]


def table(model: type[models.Model]) -> str:
    return connection.ops.quote_name(model._meta.db_table)


def columns(model: type[models.Model], fields: Iterable[str]) -> list[str]:
    by_name = {
        name: field.column for field in model._meta.fields for name in (field.name, field.attname)
    }
    return [connection.ops.quote_name(str(by_name[name])) for name in fields]


def any_of(values: Sequence[Any]) -> tuple[str, Any]:
    """The SQL that follows a column to test it for these values, and its one parameter."""
    if connection.vendor == "sqlite":
        return IN_JSON, orjson.dumps(values).decode()
    if values and isinstance(values[0], int):
        # As text, since psycopg would adapt each number in Python.
        return "= ANY(%s::bigint[])", "{" + orjson.dumps(values).decode()[1:-1] + "}"
    return "= ANY(%s)", values


def look_up(
    model: type[models.Model], column: str, family_id: int, name_keys: Iterable[str]
) -> dict[str, Any]:
    """From each of these keys that the family has in the table, to that row's column.

    Written out, as it runs in every write's turn, and the ORM takes five times as long.
    """
    among, keys = any_of(list(name_keys))
    where = f"family_id = %s AND name_key {among}"
    with connection.cursor() as cursor:
        cursor.execute(
            f"SELECT name_key, {column} FROM {table(model)} WHERE {where}", [family_id, keys]
        )
        return dict(cursor.fetchall())


def count_in_family(model: type[models.Model], family_id: int) -> int:
    """Written out, as `look_up` is."""
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT COUNT(*) FROM {table(model)} WHERE family_id = %s", [family_id])
        return cursor.fetchone()[0]


def select(queryset: QuerySet, *values: Any) -> tuple[str, tuple[Any, ...]]:
    """The SQL that selects these values as c0, c1 and so on. A string names a field."""
    named = {
        f"c{index}": F(value)
        if isinstance(value, str)
        else (value if hasattr(value, "resolve_expression") else Value(value))
        for index, value in enumerate(values)
    }
    query = queryset.order_by().values(**named).query
    return query.get_compiler(connection=connection, elide_empty=False).as_sql()


def insert_select(model: type[models.Model], queryset: QuerySet, **values: Any) -> int:
    """Copies rows inside the database, leaving out those that are there already."""
    sql, params = select(queryset, *values.values())
    names = ", ".join(columns(model, values))
    with connection.cursor() as cursor:
        cursor.execute(f"INSERT INTO {table(model)} ({names}) {sql} ON CONFLICT DO NOTHING", params)
        return cursor.rowcount


def insert_rows(
    model: type[models.Model], fields: Sequence[str], rows: Iterable[Sequence[Any]]
) -> None:
    """Stores values that are checked and in the database's own form, as fast as it takes them."""
    into = f"{table(model)} ({', '.join(columns(model, fields))})"
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            with connection.wrap_database_errors, cursor.copy(f"COPY {into} FROM STDIN") as copy:
                for row in rows:
                    copy.write_row(row)
        else:
            marks = ", ".join(["%s"] * len(fields))
            cursor.executemany(f"INSERT INTO {into} VALUES ({marks})", cast(Sequence, rows))


def update_rows(
    model: type[models.Model], fields: Sequence[str], rows: Sequence[Sequence[Any]]
) -> None:
    """Gives each row values of its own. A row is the values of `fields`, then the id."""
    assignments = ", ".join(f"{column} = %s" for column in columns(model, fields))
    if rows:
        with connection.cursor() as cursor:
            cursor.executemany(f"UPDATE {table(model)} SET {assignments} WHERE id = %s", rows)


def update_column(
    model: type[models.Model], field: str, value: Any, *, where: str, among: Sequence[Any]
) -> None:
    """One value for many rows. The ORM would spend longer on their ids than the database does."""
    column, key = columns(model, [field, where])
    if not isinstance(among[0], int):
        among = [model._meta.get_field(where).get_db_prep_value(i, connection) for i in among]  # type: ignore[union-attr]
    condition, values = any_of(among)
    with connection.cursor() as cursor:
        cursor.execute(
            f"UPDATE {table(model)} SET {column} = %s WHERE {key} {condition}", [value, values]
        )
