import datetime
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from core.amounts import from_scaled
from entries.models import Import
from entries.models.metadata import Json
from history.models import Operation

DETAILS = ("color", "icon", "description", "kind")
# The category of an opening balance that the file gives none. Its kind is transfer.
OPENING_BALANCES = "Opening balances"


class Record(NamedTuple):
    """A row that has passed every check, and can be stored as an entry. Build it by keyword."""

    date: datetime.date
    description: str = ""
    notes: str = ""
    # Scaled, as it is stored. Money going out is negative.
    amount: int | None = None
    # Empty for that of the `currency` option, or else the family's.
    currency: str = ""
    minutes: int | None = None
    # The names from the top group down, to any depth. Empty ones are passed over.
    category: tuple[str, ...] | None = None
    tags: Sequence[str] = ()
    # As the file writes it. Without one, the entry gets the `source` option.
    account: str = ""
    external_id: str | None = None
    source_url: str = ""
    # Emails, which may or may not be members'.
    user: str = ""
    approved_by: str = ""
    invoiced_at: datetime.datetime | None = None
    approved_at: datetime.datetime | None = None
    # Without one, the entry gets the merchant that its description shows.
    merchant: str | None = None
    metadata: Json = None
    # Any key. The rows that share one become the parts of one split.
    split_id: str | int | None = None
    # These three are stored as they are, from a source that is a copy.
    merchant_by_hand: bool | None = None
    fingerprint: int | None = None
    row_traits: str | None = None

    # The kind that the file states for the category. A transfer with no category gets "Transfers".
    kind: str = ""
    # If the row is split, the entries that are stored in its place. Their amounts add up to its.
    # Of a part, only the amount, notes, category, kind and tags count.
    parts: Sequence["Record"] = ()

    # The person's full name, for a file that gives no email.
    user_name: str = ""
    # A transfer that says nothing of its category's kind, as one to a loan's account may be.
    is_transfer: bool = False
    is_unbillable: bool = False

    # The bank's or the product's id. Another account or another year may have it too.
    transaction_id: str = ""
    # An id that no other row of any file has, and that outlasts every edit.
    unique_id: str = ""
    # The bank's own text, from a product in which people can rename a merchant.
    original_description: str = ""
    # When a piece of time began, in minutes after midnight.
    start: int | None = None
    # The row as a table has it. An earlier release may have read other cells of it.
    cells: Sequence[str] = ()
    # The day that release 1.0.0 gave the row, in ISO form, if it read another column.
    old_date: str = ""
    # The account that release 1.1.0 gave the row, if that was another.
    old_account: str | None = None
    # OFX's ACCTTYPE, which tells two accounts of one number apart.
    account_type: str = ""
    # Its line, or its number among the transactions of a format whose lines mean nothing.
    line: int = 0

    def as_text(self) -> dict[str, str]:
        amount = "" if self.amount is None else f"{from_scaled(self.amount)} {self.currency}"
        return {
            "date": str(self.date),
            "description": self.description,
            "amount": amount,
            "minutes": "" if self.minutes is None else str(self.minutes),
            "account": self.account,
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

    @property
    def path(self) -> tuple[str, ...]:
        return (self.parent, self.name) if self.parent else (self.name,)

    def as_text(self) -> dict[str, str]:
        details = {name: self.details.get(name, "") for name in DETAILS}
        return {"name": self.name, "parent": self.parent, **details}


Parsed = TypeVar("Parsed", bound=Record | Listed)


@dataclass(kw_only=True)
class Source:
    """A file as the importer takes it, whether it is a table or a structured statement."""

    # The name in the report.
    format: str
    # Read once, and may be lazy.
    records: Iterable[Record] | Iterable[Listed]
    # From each of our fields to the headers that it is read from.
    columns: dict[str, list[str]] = field(default_factory=dict)
    # About how many lines there are, for a progress bar.
    lines: int | None = None
    # Its entries are stored exactly as they are given: no rule runs, and nothing is worked out.
    is_copy: bool = False
    # Stores what the file has besides entries, before them. A dry run gives it no operation.
    prepare: Callable[[Operation | None, Import], None] | None = None

    # These are looked at after the last record, so a lazy reader can set them as it goes.
    # The rows that gave no record, such as pending ones. Titles and totals are not rows.
    left_out: int = 0
    # None if the file has no balances. A reader that sets False also warns, and says where.
    balances_agree: bool | None = None
    # Rows that replace or cancel an earlier transaction, each with that one's `transaction_id`.
    corrections: list[Record] = field(default_factory=list)
    # The profile's settings that only reading the rows has shown.
    learnt: dict[str, tuple[str, ...]] = field(default_factory=dict)

    @property
    def is_export(self) -> bool:
        """Whether Tagwell wrote the file, so that its rows are entries as they once were."""
        return self.is_copy or self.format == "tagwell"
