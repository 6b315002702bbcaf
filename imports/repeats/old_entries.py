"""Recognises the entries that release 1.0.0 imported, which have a fingerprint and no traits.

That release may have taken other cells of a row for its description or its account, so those are
tried in turn, until one gives the fingerprint of an entry with the row's date and amount.
"""

from collections.abc import Iterator
from itertools import product

from core.amounts import from_scaled
from core.spreadsheets import unescape_formula
from imports.fingerprints import bare, of_content
from imports.repeats.candidates import OLD
from imports.repeats.pairs import drop_paired, pair
from imports.staging import StagedRow, Staging

IS_OLD = f"way = '{OLD}'"
SCHEMA = f"""
    CREATE INDEX old_by_amount ON candidates (date, abs(amount), minutes) WHERE {IS_OLD};
    CREATE TABLE guesses (row_id INTEGER PRIMARY KEY, guessed, own);
"""
SET_FINGERPRINTS = """
    UPDATE records SET fingerprint = (SELECT {} FROM guesses WHERE row_id = id)
    WHERE id IN (SELECT row_id FROM guesses)
"""
ALIKE = f"""
    SELECT DISTINCT fingerprint FROM candidates
    WHERE {IS_OLD} AND date = ? AND abs(amount) IS abs(?) AND minutes IS ?
"""


def drop_old(staging: Staging, home_currency: str) -> None:
    if not any(staging.values(f"SELECT 1 FROM candidates WHERE {IS_OLD} LIMIT 1")):
        return
    drop_by_fingerprint(staging)
    staging.database.executescript(SCHEMA)
    projects = {number: path[-1] for path, number in staging.categories.items()}
    for row in staging.rows(""):
        if wanted := set(staging.values(ALIKE, row.old_date or row.date, row.amount, row.minutes)):
            tried = guesses(staging, row, projects, home_currency)
            if found := next((each for each in tried if each in wanted), None):
                staging.database.execute(
                    "INSERT INTO guesses VALUES (?, ?, ?)", (row.id, found, row.fingerprint)
                )
    staging.database.execute(SET_FINGERPRINTS.format("guessed"))
    drop_by_fingerprint(staging)
    staging.database.execute(SET_FINGERPRINTS.format("own"))


def drop_by_fingerprint(staging: Staging) -> None:
    """The fingerprint leaves the notes out, so among equal rows those with equal notes go first."""
    rows = f"fingerprint IN (SELECT fingerprint FROM candidates WHERE {IS_OLD})"
    for keys in (["fingerprint", "notes"], ["fingerprint"]):
        pair(staging, keys, rows=rows, entries=IS_OLD)
        drop_paired(staging)


def guesses(
    staging: Staging, row: StagedRow, projects: dict[int, str], home_currency: str
) -> Iterator[int]:
    cells = [unescape_formula(cell.strip()) for cell in staging.cells(row.id)]
    texts = [cell for cell in dict.fromkeys(cells) if cell]
    named = (row.account, row.user, row.user_name, None)
    accounts = dict.fromkeys(bare(name or "") or staging.identifier.source for name in named)
    readings = [
        *product(accounts, [row.description, *texts, ""]),
        *product(map(bare, texts), [row.description]),
    ]
    occasions = [""]
    if row.minutes is not None:
        occasions += [f" at {row.start}", f" on {projects.get(row.category or 0, '')}"]
    amounts = [row.amount]
    if row.amount and is_turned(row.amount, texts):
        amounts.append(-row.amount)
    date = row.old_date or row.date
    currencies = dict.fromkeys([row.currency, home_currency])
    for amount, currency, (account, text), occasion in product(
        amounts, currencies, readings, occasions
    ):
        yield of_content(account + occasion, date, text, amount, currency, row.minutes)


def is_turned(amount: int, texts: list[str]) -> bool:
    """Whether the row writes its amount with the other sign, as a card's statement does."""
    size = from_scaled(abs(amount))
    digits = f"{size:f}".replace(".", "").strip("0")
    written = (text for text in texts if "".join(filter(str.isdigit, text)).strip("0") == digits)
    return any(("-" in text or "(" in text) != (amount < 0) for text in written)
