"""How a row is known again in a later file.

Stored entries carry these values, so a change here makes every earlier import look new.
"""

import datetime
from functools import lru_cache
from hashlib import blake2b
from typing import NamedTuple, Self
from zlib import crc32

from core.names import name_key
from imports.parsing.records import Record

SEPARATOR = ":"


class Traits(NamedTuple):
    """The things that tell a row from others. Its entry keeps them, joined, in `row_traits`.

    A row repeats an entry if no trait that both have differs. One that is empty is unknown. All
    but the first and the last are checksums, and a new one goes last.
    """

    # The date, amount, currency and time, which are equal in any repeat.
    match_key: str
    # The account.
    label: str = ""
    source: str = ""
    person: str = ""
    text: str = ""
    # The text and the notes together, in no order: two files may swap them.
    memo: str = ""
    file_id: str = ""
    account_type: str = ""

    @classmethod
    def parse(cls, row_traits: str) -> Self:
        values = row_traits.split(SEPARATOR)
        traits = cls(*values[: len(cls._fields)])
        is_old = len(values) < len(cls._fields)
        return traits._replace(person="") if is_old and traits.person in NO_PEOPLE else traits


class Identifier:
    """Gives the rows of one file their fingerprints and traits."""

    def __init__(self, source: str, uploader: str, is_export: bool) -> None:
        self.source = source
        self.uploader = uploader
        self.is_export = is_export
        self.origin = lru_cache(maxsize=1_024)(self.read_origin)

    def fingerprint(self, record: Record) -> int:
        """A digest of the row, which is all that release 1.0.0 stored of it."""
        if record.unique_id:
            return digest(f"{self.source}\0{record.unique_id}")
        account = (bare(record.account) or self.source) + self.occasion(record)
        date, text = record.old_date or iso_date(record.date), record.description
        return of_content(account, date, text, record.amount, record.currency, record.minutes)

    def traits(self, record: Record) -> Traits:
        if record.unique_id:
            return Traits(str(self.fingerprint(record)))
        amount, person = record.amount, record.user or record.user_name
        match_key = f"{iso_date(record.date)} {amount} {record.currency if amount else ''}"
        if record.minutes is not None:
            match_key += f" {record.minutes} {checksum(tidy(self.occasion(record)))}"
            # Time is someone's own, whereas two members may both upload a joint account.
            person = person or self.uploader
        label, source, person = self.origin(record.account, person, bool(record.user))
        text, memo = tidy(record.original_description or record.description), ""
        if record.notes:
            memo = checksum("\n".join(sorted({text, *map(tidy, record.notes.split("\n"))})))
        file_id = record.transaction_id or record.external_id
        file_id = checksum(bare(file_id)) if file_id else ""
        return Traits(
            match_key, label, source, person, checksum(text), memo, file_id, record.account_type
        )

    def read_origin(self, account: str, person: str, has_email: bool) -> tuple[str, str, str]:
        """The traits `label`, `source` and `person`, which many rows have in common."""
        label, source = tidy(bare(account) or self.source), tidy(self.source)
        return (
            # An older export has no accounts, though its entries may have them by now.
            checksum(label) if label or not self.is_export else "",
            checksum("" if source == label else source),
            checksum(tidy(person)) if has_email or not self.is_export else "",
        )

    def occasion(self, record: Record) -> str:
        """What keeps one person's equal hours on one day apart: their start, or their project."""
        if record.minutes is None or self.is_export:
            return ""
        if record.start is not None:
            return f" at {record.start}"
        return f" on {record.category[-1] if record.category else ''}"


def of_content(
    account: str, date: str, text: str, amount: int | None, currency: str, minutes: int | None
) -> int:
    text = " ".join(text.split())
    return digest(f"{account}\0{date}\0{text}\0{amount}\0{currency if amount else ''}\0{minutes}")


def bare(number: str) -> str:
    """Without the zeros in front, which a spreadsheet drops."""
    return number.lstrip("0")


def tidy(text: str) -> str:
    return name_key(" ".join(text.split()))


def digest(text: str) -> int:
    hashed = blake2b(name_key(text).encode("utf-8", "replace"), digest_size=8)
    return int.from_bytes(hashed.digest(), signed=True)


def checksum(text: str) -> str:
    """A short one, as it is compared only among rows with the same `match_key`."""
    return f"{crc32(text.encode('utf-8', 'replace')):x}"


# Release 1.1.0 took some columns, such as Harvest's "Employee?", for that of the person.
NO_PEOPLE = {
    *map(checksum, ("yes", "no", "true", "false")),
    *map(checksum, ("primary", "secondary", "additional", "supplementary", "joint")),
}
iso_date = lru_cache(maxsize=1_024)(datetime.date.isoformat)
