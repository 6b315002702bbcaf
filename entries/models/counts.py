"""`entries_count` on tags and categories. It is exact because a family's writes take turns."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from typing import Any

from django.db import connection
from django.db.models import Count, Func, IntegerField, OuterRef, QuerySet, Subquery

from accounts.abstract_models import AliasedModel
from core.prepared import preparing_cursor
from core.sql import ANY_OF, as_array, table


def count_of(rows: QuerySet) -> Subquery:
    counting = Func(template="COUNT(*)", output_field=IntegerField())
    return Subquery(rows.order_by().values(count=counting))


def tally(rows: QuerySet, field: str) -> dict[Any, int]:
    """How many of the rows have each value of the field."""
    return dict(rows.order_by().values_list(field).annotate(count=Count("*")))


def add_to_counts(model: type[AliasedModel], changes: Mapping[Any, int], sign: int = 1) -> None:
    """Adds to each row's count, by its id. None, for entries with no category, is passed over."""
    ids = defaultdict(list)
    for pk, change in changes.items():
        if change and pk is not None:
            ids[sign * change].append(pk)
    if rows := [(change, as_array(ids[change])) for change in ids]:
        among = ANY_OF[connection.vendor]
        sql = f"UPDATE {table(model)} SET entries_count = entries_count + %s WHERE id {among}"
        with preparing_cursor() as cursor:
            if len(rows) == 1:
                cursor.execute(sql, rows[0])
            else:
                cursor.executemany(sql, rows)


def recount(model: type[AliasedModel], ids: Collection[int], uses: QuerySet) -> None:
    """Counts the rows' entries afresh. `uses` is the links of tags, or categories' entries."""
    own = uses.filter(**{str(model._meta.model_name): OuterRef("pk")})
    model.objects.filter(pk__among=ids).update_unchecked(entries_count=count_of(own))
