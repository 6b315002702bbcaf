"""An account is a label on entries, and has no table. A family spells each one in one way."""

from collections.abc import Collection, Iterable, Sequence
from typing import Any

import orjson
from django.db import connection

from core import limits, names
from core.connections import fetch_all
from core.text import validate_length

# Each reads one row of the index `entry_by_account` for an account, however many entries it has.
SPELLING = (
    "SELECT account FROM entries_entry WHERE family_id = %s AND account_key = k.value LIMIT 1"
)
KEYS = {"sqlite": "json_each(%s) k", "postgresql": "json_array_elements_text(%s::json) k"}
ALL_KEYS = """
    WITH RECURSIVE k (value) AS (
        SELECT min(account_key) FROM entries_entry WHERE family_id = %s AND account_key > ''
        UNION ALL
        SELECT (
            SELECT min(account_key) FROM entries_entry
            WHERE family_id = %s AND account_key > k.value
        ) FROM k WHERE k.value IS NOT NULL
    )
"""


def clean_account(text: str) -> str | None:
    """The name as it would be stored. None for a blank one."""
    if not names.tidy_name(text):
        return None
    name = names.clean_name(text)
    validate_length(name, limits.ACCOUNT_NAME_LENGTH)
    names.validate_key_size(name)
    return name


def account_spellings(family_id: int, accounts: Iterable[str]) -> dict[str, str]:
    """From each clean name's `name_key` to the family's spelling, or else the first one here."""
    spellings: dict[str, str] = {}
    for name in accounts:
        spellings.setdefault(names.name_key(name), name)
    return spellings | spellings_by_key(family_id, spellings)


def spell_accounts(rows: Sequence[Any]) -> None:
    """Gives one family's entries or rules, about to be stored, its spelling of a new `account`."""
    moved = [row for row in rows if row.account and row.has_changed("account")]
    spellings = account_spellings(rows[0].family_id, (row.account for row in moved))
    for row in moved:
        row.account = spellings[names.name_key(row.account)]


def spellings_by_key(family_id: int, keys: Collection[str]) -> dict[str, str]:
    """The family's spelling of each of these accounts that any of its entries has."""
    if not keys:
        return {}
    sql = f"SELECT k.value, ({SPELLING}) FROM {KEYS[connection.vendor]}"
    found = fetch_all(sql, [family_id, orjson.dumps(list(keys)).decode()])
    return {key: name for key, name in found if name}


def account_names(family_id: int) -> list[str]:
    """The accounts that the family's entries have, alphabetically."""
    sql = f"{ALL_KEYS} SELECT ({SPELLING}) FROM k WHERE k.value IS NOT NULL"
    return sorted((name for (name,) in fetch_all(sql, [family_id] * 3)), key=names.sort_key)
