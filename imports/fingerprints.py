"""How a row is known again in a later file.

Stored entries carry these numbers, so a change here makes every earlier import look new.
"""

import datetime
from hashlib import blake2b

from core.names import name_key
from imports.parsing.records import Record


def of_record(record: Record, source: str) -> int:
    if record.unique_id:
        return of_id(source, record.unique_id)
    # A spreadsheet drops the zeros in front of a number.
    account = record.account.lstrip("0") or source
    if record.start is not None:
        account += f" at {record.start}"
    elif record.minutes is not None and record.category:
        account += f" on {record.category[-1]}"
    return of_content(
        account, record.date, record.description, record.amount, record.currency, record.minutes
    )


def of_content(
    account: str,
    date: datetime.date,
    description: str,
    amount: int | None,
    currency: str,
    minutes: int | None,
) -> int:
    """Leaves out the category, tags and notes, which people change between two exports."""
    text = " ".join(description.split())
    return digest(f"{account}\0{date}\0{text}\0{amount}\0{currency if amount else ''}\0{minutes}")


def of_id(source: str, identifier: str) -> int:
    return digest(f"{source}\0{identifier}")


def digest(text: str) -> int:
    hashed = blake2b(name_key(text).encode(errors="replace"), digest_size=8)
    return int.from_bytes(hashed.digest(), signed=True)
