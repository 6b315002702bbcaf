"""Rows for long lists, at half the cost of `values_list(named=True)`.

Most of that cost is Django reading each time and each JSON value in Python. Here they come as
text, and a whole column goes through a parser written in C.
"""

from collections import namedtuple
from collections.abc import Callable, Sequence
from datetime import datetime
from functools import cache
from typing import Any

import orjson
from django.db import models
from django.db.models.functions import Cast

# SQLite's times come out naive, and `core.json.dumps` takes them for the UTC that they are.
PARSERS: dict[type, Callable[[str], Any]] = {
    models.DateTimeField: datetime.fromisoformat,
    models.JSONField: orjson.loads,
}


@cache
def row_type(names: Sequence[str]) -> Any:
    return namedtuple("Row", names)


def plain_rows(queryset: models.QuerySet, names: tuple[str, ...]) -> list[Any]:
    """No time or JSON field among the names may be null."""
    parsers = [PARSERS.get(type(queryset.model._meta.get_field(name))) for name in names]
    selected = (
        Cast(name, models.TextField()) if parse else name
        for name, parse in zip(names, parsers, strict=True)
    )
    columns = zip(*queryset.values_list(*selected), strict=True)
    parsed = (
        map(parse, column) if parse else column
        for column, parse in zip(columns, parsers, strict=False)
    )
    return list(map(row_type(names)._make, zip(*parsed, strict=True)))
