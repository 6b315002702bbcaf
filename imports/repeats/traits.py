"""The main rule: a row is an entry if no trait that both have differs."""

from itertools import product

from imports.fingerprints import BITS, ROW_TRAITS, bare, checksum, tidy
from imports.repeats.candidates import IMPORTED
from imports.repeats.pairs import drop_paired, pair
from imports.staging import Staging

# A trait that both must have, and those that may then differ.
ROUNDS = (("match_key", ()), ("file_id", ("text", "memo")), ("memo", ("text",)))
# An entry that a row has given an id or an account's type no longer matches any other.
SCHEMA = "CREATE TABLE learnt (row_traits, entry_id INTEGER PRIMARY KEY);"
LEARN = f"INSERT INTO learnt SELECT {ROW_TRAITS}, entry_id FROM pairs JOIN records ON id = row_id"


def drop_by_traits(staging: Staging, way: str, *, learn: bool = False) -> None:
    for required, ignored in ROUNDS:
        drop_round(staging, way, required, ignored, learn=learn)


def drop_by_old_account(staging: Staging) -> None:
    """Tries the rows again under the account that release 1.1.0 gave them, if that was another."""
    source = staging.identifier.source
    staging.database.create_function(
        "label_of", 1, lambda name: checksum(tidy(bare(name) or source))
    )
    relabel = f"""
        UPDATE records SET row_traits = {ROW_TRAITS}, label = label_of(old_account)
        WHERE old_account IS NOT NULL
    """
    if staging.database.execute(relabel).rowcount:
        drop_by_traits(staging, IMPORTED)


def drop_copied_rows(staging: Staging) -> None:
    """A copy's rows bring their entries' `row_traits`. A split is there or not as a whole."""
    pair(staging, ["row_traits"], rows="row_traits IS NOT NULL", entries=f"way = '{IMPORTED}'")
    paired = "id IN (SELECT row_id FROM pairs)"
    staging.drop(f"split_id IN (SELECT split_id FROM records WHERE {paired}) AND NOT {paired}")
    drop_paired(staging)


def drop_round(
    staging: Staging, way: str, required: str, ignored: tuple[str, ...], *, learn: bool = False
) -> None:
    """One pass for each combination of what a row knows and what an entry does, closest first."""
    entries = f"way = '{way}' AND {required} != ''"
    if not (
        theirs := list(staging.values(f"SELECT DISTINCT known FROM candidates WHERE {entries}"))
    ):
        return
    rows = f"{required} != '' AND match_key IN (SELECT match_key FROM candidates WHERE {entries})"
    ours = list(staging.values(f"SELECT DISTINCT known FROM records WHERE {rows}"))
    for row, entry in sorted(product(ours, theirs), key=distance):
        keys = [name for name, bit in BITS.items() if row & entry & bit and name not in ignored]
        pair(
            staging,
            keys,
            rows=f"known = {row} AND {rows}",
            entries=f"known = {entry} AND {entries}",
        )
        if learn and row & ~entry & (BITS["file_id"] | BITS["account_type"]):
            staging.database.execute(LEARN)
        drop_paired(staging)


def distance(known: tuple[int, int]) -> tuple[int, int, int]:
    row, entry = known
    return (row ^ entry).bit_count(), -row, -entry
