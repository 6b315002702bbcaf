import datetime
from typing import NamedTuple

from core.amounts import from_scaled

DETAILS = ("color", "icon", "description")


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
    fingerprint: int
    external_id: str | None = None
    source_url: str = ""
    # Emails, which may or may not be members'.
    user: str = ""
    approved_by: str = ""
    invoiced_at: datetime.datetime | None = None
    approved_at: datetime.datetime | None = None

    def as_text(self) -> dict[str, str]:
        return {
            "date": str(self.date),
            "description": self.description,
            "amount": "" if self.amount is None else f"{from_scaled(self.amount)} {self.currency}",
            "minutes": "" if self.minutes is None else str(self.minutes),
            "category": " / ".join(filter(None, self.category or ())),
            "tags": ", ".join(self.tags),
            "notes": self.notes,
        }


class Listed(NamedTuple):
    """A row of a list of tags or of categories."""

    name: str
    parent: str
    # Those of `DETAILS` that it has.
    details: dict[str, str]

    def as_text(self) -> dict[str, str]:
        details = {field: self.details.get(field, "") for field in DETAILS}
        return {"name": self.name, "parent": self.parent, **details}
