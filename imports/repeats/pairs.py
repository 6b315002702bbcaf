"""Pairs rows with candidates one to one, so that equal rows are counted."""

from collections.abc import Iterable

from imports.spool import Spool

SCHEMA = """
    CREATE TABLE pairs (row_id INTEGER PRIMARY KEY, entry_id);
    CREATE TABLE repeated (entry_id INTEGER PRIMARY KEY);
"""
PAIR = """
    INSERT INTO pairs SELECT id, entry_id FROM (
        SELECT id, {keys}, row_number() OVER (PARTITION BY {keys} ORDER BY id {order}) AS nth
        FROM records WHERE {rows}
    ) JOIN (
        SELECT entry_id, {keys}, row_number() OVER (PARTITION BY {keys} ORDER BY entry_id) AS nth
        FROM candidates WHERE {entries}
    ) USING ({keys}, nth)
"""
PAIRED = "entry_id IN (SELECT entry_id FROM pairs)"


def pair(spool: Spool, keys: Iterable[str], *, rows: str, entries: str) -> None:
    """Fills `pairs` with the rows and candidates that meet the conditions and have equal keys."""
    sql = PAIR.format(keys=", ".join(keys), order=spool.order, rows=rows, entries=entries)
    spool.database.execute(sql)


def drop_paired(spool: Spool) -> None:
    """Takes both sides of `pairs` out of the comparison, and notes the entries in `repeated`."""
    if spool.drop("id IN (SELECT row_id FROM pairs)"):
        spool.database.executescript(f"""
            INSERT OR IGNORE INTO repeated
                SELECT entry_id FROM candidates WHERE is_imported AND {PAIRED};
            DELETE FROM candidates WHERE {PAIRED};
            DELETE FROM pairs;
        """)
