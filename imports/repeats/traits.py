"""The main rule: a row is an entry if their figures are equal, and no trait of both differs."""

from itertools import product

from imports.fingerprints import BITS, joined
from imports.repeats.pairs import drop_paired, pair
from imports.spool import Spool

# A trait that both must have, and those that may then differ.
ROUNDS = (("figures", ()), ("file_id", ("text", "memo")), ("memo", ("text",)))
# An entry that a row has given an id is no longer the match of any other id.
SCHEMA = "CREATE TABLE learnt (row_traits, entry_id INTEGER PRIMARY KEY);"
LEARN = f"INSERT INTO learnt SELECT {joined()}, entry_id FROM pairs JOIN records ON id = row_id"


def drop_by_traits(spool: Spool, way: str, *, learn: bool = False) -> None:
    for required, ignored in ROUNDS:
        drop_round(spool, way, required, ignored, learn=learn)


def drop_round(
    spool: Spool, way: str, required: str, ignored: tuple[str, ...], *, learn: bool = False
) -> None:
    """One pass for each combination of what a row knows and what an entry does, closest first."""
    entries = f"way = '{way}' AND {required} != ''"
    if not (theirs := list(spool.values(f"SELECT DISTINCT known FROM candidates WHERE {entries}"))):
        return
    rows = f"{required} != '' AND figures IN (SELECT figures FROM candidates WHERE {entries})"
    ours = list(spool.values(f"SELECT DISTINCT known FROM records WHERE {rows}"))
    for row, entry in sorted(product(ours, theirs), key=distance):
        keys = [name for name, bit in BITS.items() if row & entry & bit and name not in ignored]
        pair(
            spool, keys, rows=f"known = {row} AND {rows}", entries=f"known = {entry} AND {entries}"
        )
        if learn and row & ~entry & BITS["file_id"]:
            spool.database.execute(LEARN)
        drop_paired(spool)


def distance(known: tuple[int, int]) -> tuple[int, int, int]:
    row, entry = known
    return (row ^ entry).bit_count(), -row, -entry
