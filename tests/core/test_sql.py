import sqlite3

from django.db import connection

from categories.models import Category
from tests.factories import make_category


def test_among_takes_more_values_than_sqlite_has_variables(family):
    category = make_category(family, "Ünï")
    filler = range(-2_000, 0)
    if connection.vendor == "sqlite":
        limit = connection.connection.setlimit(sqlite3.SQLITE_LIMIT_VARIABLE_NUMBER, 999)
    try:
        found = Category.objects.filter(
            pk__among=[*filler, category.pk],
            family_id__among=[*filler, family.pk, None],
            name__among=[*map(str, filler), "Ünï"],
            uuid__among=[*range(2_000), category.uuid],
        )
        assert list(found) == [category]
    finally:
        if connection.vendor == "sqlite":
            connection.connection.setlimit(sqlite3.SQLITE_LIMIT_VARIABLE_NUMBER, limit)
