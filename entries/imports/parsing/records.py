import datetime
from typing import NamedTuple


class Record(NamedTuple):
    """A row that has passed every check, and can be stored as an entry."""

    date: datetime.date
    description: str
    notes: str
    # Scaled, as it is stored.
    amount: int | None
    currency: str
    minutes: int | None
    # The parent's name, which may be empty, and the category's.
    category: tuple[str, str] | None
    tags: list[str]
    external_id: str
    source_url: str
    fingerprint: int


class Listed(NamedTuple):
    """A row of a list of tags or of categories."""

    name: str
    parent: str
    # Its colour, icon and description, where it has them.
    details: dict[str, str]
