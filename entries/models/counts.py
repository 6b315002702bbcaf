"""`entries_count` on tags and categories. It is exact because a family's writes take turns."""

from collections.abc import Collection, Mapping
from typing import Any

from django.db import connection
from django.db.models import Count, Func, IntegerField, OuterRef, QuerySet, Subquery

from accounts.base.models import AliasedModel
from core.sql import table


def count_of(rows: QuerySet) -> Subquery:
    counting = Func(template="COUNT(*)", output_field=IntegerField())
    return Subquery(rows.order_by().values(count=counting))


def tally(rows: QuerySet, field: str) -> dict[Any, int]:
    return dict(rows.order_by().values_list(field).annotate(count=Count("*")))


def add_to_counts(model: type[AliasedModel], changes: Mapping[Any, int], sign: int = 1) -> None:
    """`changes` is by id. An id of None, for entries with no category, is passed over."""
    rows = [(sign * change, pk) for pk, change in changes.items() if change and pk is not None]
    if rows:
        with connection.cursor() as cursor:
            sql = f"UPDATE {table(model)} SET entries_count = entries_count + %s WHERE id = %s"
            cursor.executemany(sql, rows)


def recount(model: type[AliasedModel], ids: Collection[Any], uses: QuerySet) -> None:
    """For a change whose size is not known. `uses` is the links of tags, or categories' entries."""
    own = uses.filter(**{str(model._meta.model_name): OuterRef("pk")})
    model.objects.filter(pk__among=ids).update_unchecked(entries_count=count_of(own))
