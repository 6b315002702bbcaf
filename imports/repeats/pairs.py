"""Pairs rows with candidates one to one, so that equal rows are counted."""

from collections import deque
from collections.abc import Iterable, Iterator

from core.packed_inserts import in_runs, insert_runs
from imports.fingerprints import joined
from imports.staging import Staging

SCHEMA = """
    CREATE TABLE pairs (row_id INTEGER PRIMARY KEY, entry_id);
    CREATE TABLE repeated (entry_id INTEGER PRIMARY KEY);
"""
# Equal keys stand together: first the entries and then the rows, each oldest first.
SIDES = """
    SELECT {key} AS key, 0 AS is_row, entry_id AS place FROM candidates WHERE {entries}
    UNION ALL SELECT {key}, 1, {place} FROM records WHERE {rows}
    ORDER BY key, is_row, place
"""
PAIRED = "entry_id IN (SELECT entry_id FROM pairs)"


def pair(staging: Staging, keys: Iterable[str], *, rows: str, entries: str) -> None:
    """Fills `pairs` with the rows and candidates that meet the conditions and have equal keys."""
    place = "id" if staging.order == "ASC" else "-id"
    sql = SIDES.format(key=joined(keys), place=place, rows=rows, entries=entries)
    found = one_to_one(staging.database.execute(sql))
    insert_runs(staging.database, "pairs", ["row_id", "entry_id"], in_runs(found))


def one_to_one(sides: Iterable[tuple[str, int, int]]) -> Iterator[tuple[int, int]]:
    """The ids of each key's first row and first entry, of its second ones, and so on."""
    last_key = None
    entry_ids: deque[int] = deque()
    for key, is_row, place in sides:
        if key != last_key:
            last_key = key
            entry_ids.clear()
        if not is_row:
            entry_ids.append(place)
        elif entry_ids:
            yield abs(place), entry_ids.popleft()


def drop_paired(staging: Staging) -> None:
    """Takes both sides of `pairs` out of the comparison, and notes the entries in `repeated`."""
    if staging.drop("id IN (SELECT row_id FROM pairs)"):
        staging.database.executescript(f"""
            INSERT OR IGNORE INTO repeated
                SELECT entry_id FROM candidates WHERE is_imported AND {PAIRED};
            DELETE FROM candidates WHERE {PAIRED};
            DELETE FROM pairs;
        """)
