"""Writes merchants onto many stored entries. A migration uses it, so it is handed its models."""

from collections.abc import Sequence

import orjson
from django.db import connection, models

from core.names import name_key
from core.packed_inserts import in_runs
from core.sql import table, update_rows
from entries.merchants.learning import LARGE_SHARE, learn
from entries.merchants.reading import Lexicon, read_merchant

BATCH = 10_000
# A family's past is studied in this many stretches, as its banks may have changed.
STRETCHES = 20
SAMPLE = 1_000
# PostgreSQL takes several times as long over a statement for each row.
UPDATE_FROM_JSON = """
    UPDATE {table} SET merchant = v ->> 0, merchant_key = v ->> 1
    FROM json_array_elements(%s::json) v WHERE id = (v ->> 2)::bigint
"""


def store_merchants(
    model: type[models.Model], rows: Sequence[tuple[str | None, str | None, int]]
) -> None:
    """Each row is a merchant's name, its key, and an entry's id."""
    if connection.vendor == "sqlite":
        update_rows(model, ["merchant", "merchant_key"], rows)
        return
    with connection.cursor() as cursor:
        for batch in in_runs(rows, BATCH):
            sql = UPDATE_FROM_JSON.format(table=table(model))
            cursor.execute(sql, [orjson.dumps(batch).decode()])


def read_first_merchants(entries: models.QuerySet) -> Lexicon:
    """Gives merchants to one family's entries, of which none has one. Gives what it learnt."""
    unread = entries.filter(amount__isnull=False)
    ids = list(unread.order_by("pk").values_list("pk", flat=True))
    texts = unread.values_list("description", flat=True).order_by("pk")
    lexicon = learn(texts.filter(pk__among=ids[:: len(ids) // (5 * SAMPLE) + 1]))
    for stretch in in_runs(ids, max(len(ids) // STRETCHES, SAMPLE)):
        sample = stretch[:: len(stretch) // SAMPLE or 1]
        lexicon = learn(texts.filter(pk__among=sample), lexicon, LARGE_SHARE)

    spellings: dict[str, str] = {}
    for batch in in_runs(ids, BATCH):
        rows = []
        for pk, text in unread.filter(pk__range=(batch[0], batch[-1])).values_list(
            "pk", "description"
        ):
            if name := read_merchant(text, lexicon):
                key = name_key(name)
                rows.append((spellings.setdefault(key, name), key, pk))
        store_merchants(entries.model, rows)
    return lexicon
