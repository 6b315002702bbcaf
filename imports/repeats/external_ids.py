"""An `external_id` names one entry of a family, yet two accounts may count with the same ids."""

from collections.abc import Iterator

from core.amounts import to_scaled
from core.text import counted
from entries.models import Entry
from imports.problems import Warnings
from imports.repeats.pairs import drop_paired
from imports.staging import Cell, Staging

PAGE_ROWS = 2_000
NAMED = "external_id IS NOT NULL"
SCHEMA = f"""
    CREATE INDEX named ON records (external_id) WHERE {NAMED};
    CREATE TABLE holders (entry_id, external_id PRIMARY KEY, account_key, date, amount);
"""
NOT_FIRST = f"{NAMED} AND id NOT IN (SELECT min(id) FROM records WHERE {NAMED} GROUP BY {{}})"
# Where only one of them has an account, the date or the amount must bear the id out.
PAIR = """
    INSERT INTO pairs SELECT min(r.id), h.entry_id FROM holders h JOIN records r USING (external_id)
    WHERE r.account_key IS h.account_key OR (
        (r.account_key IS NULL OR h.account_key IS NULL)
        AND (r.date = h.date OR r.amount = h.amount)
    )
    GROUP BY h.entry_id
"""
RELEASE = f"""
    UPDATE records SET external_id = NULL
    WHERE external_id IN (SELECT external_id FROM holders) OR {NOT_FIRST.format("external_id")}
"""


def drop_by_external_id(staging: Staging, family_id: int, warnings: Warnings) -> None:
    staging.database.executescript(SCHEMA)
    if twice := staging.drop(NOT_FIRST.format("external_id, account_key")):
        warnings.add(f"Left out {counted(twice, 'row')} with an earlier row's external_id.")
    page = "SELECT DISTINCT external_id FROM records WHERE external_id > ? ORDER BY 1 LIMIT ?"
    last = ""
    while ids := list(staging.values(page, last, PAGE_ROWS)):
        add = "INSERT INTO holders VALUES (?, ?, ?, ?, ?)"
        staging.database.executemany(add, holders(family_id, ids))
        last = ids[-1]
    staging.database.execute(PAIR)
    # The entry of an id may be far from the file's dates, and so be no candidate.
    staging.database.execute("INSERT OR IGNORE INTO repeated SELECT entry_id FROM pairs")
    drop_paired(staging)


def holders(family_id: int, external_ids: list[str]) -> Iterator[tuple[Cell, ...]]:
    entries = Entry.objects.filter(family_id=family_id, external_id__among=external_ids)
    for *names, date, amount in entries.values_list(
        "pk", "external_id", "account_key", "date", "amount"
    ):
        yield *names, date.isoformat(), None if amount is None else to_scaled(amount)


def release_taken_ids(staging: Staging, warnings: Warnings) -> None:
    """A new row whose id is another account's goes in without it. Its traits keep the id."""
    if count := staging.database.execute(RELEASE).rowcount:
        warnings.add(
            f"The external_id was left empty in {counted(count, 'row')}, "
            "because an entry of another account has it."
        )
