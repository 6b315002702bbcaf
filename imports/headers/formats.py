"""What a format declares, and the formats that are no other product's."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field

from imports.entry_fields import EXPORT_COLUMNS
from imports.headers import vocabulary as words

MONEY_FIELDS = ("amount", "debit", "credit")
TIME_FIELDS = ("minutes", "hours", "seconds", "duration")
FIGURE_FIELDS = (*MONEY_FIELDS, *TIME_FIELDS, "end")

ESCAPES = str.maketrans({mark: "\\" + mark for mark in "\\,|"})
ESCAPED = re.compile(r"\\([\\,|])")
LISTED_NAME = re.compile(r"(?:\\[\\,|]|[^,|])+")


def join_names(names: Iterable[str]) -> str:
    return ", ".join(name.translate(ESCAPES) for name in names)


def split_names(cell: str) -> list[str]:
    """Splits at each `,` or `|` that has no backslash before it."""
    if "\\" not in cell:
        return at_commas_or_bars(cell)
    return [ESCAPED.sub(r"\1", name) for name in LISTED_NAME.findall(cell)]


def at_commas_or_bars(cell: str) -> list[str]:
    return cell.replace("|", ",").split(",")


@dataclass(frozen=True, kw_only=True)
class Format:
    name: str
    # The headers that identify it, in lower case.
    signature: tuple[str, ...] = ()
    # From our field to their headers, the best first.
    columns: Mapping[str, str]
    # How the product spells values. The file's own values outrank these.
    date_order: str = ""
    decimal: str = ""
    split_tags: Callable[[str], list[str]] = at_commas_or_bars
    # Positive is money out.
    negate: bool = False
    # The direction column decides, even where amounts have a sign.
    directed: bool = False
    # `Food:Groceries` is a group and its category.
    category_paths: bool = False
    # Why a file of this kind cannot be imported. It continues the word "File".
    refusal: str = ""
    # What a bare number under `duration` may count.
    duration_units: tuple[str, ...] = ()
    # What it writes in a cell that has no value.
    empty: str = ""
    # Its own statuses of rows that are no entries.
    void: tuple[str, ...] = ()
    # The texts that mark an opening balance, by field. They are in lower case, and `*` is any text.
    openings: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    # Those that mark a transfer. A category that is marked gets that kind.
    transfers: Mapping[str, tuple[str, ...]] = field(default_factory=dict)


TAGWELL = Format(
    name="tagwell",
    signature=("minutes", "parent_category", "tags", "source_url"),
    columns={name: name for name in EXPORT_COLUMNS},
    decimal=".",
    split_tags=split_names,
)

GENERIC = Format(
    name="generic",
    columns={
        "date": words.DATE,
        "description": f"{words.PARTY}, {words.NAME}, {words.TEXT}, {words.NOTES}, "
        f"{words.LAST_TEXT}",
        "payer": "Zahlungspflichtige*r, Payer, Payer Name, Maksaja, Nadawca, From",
        "payee": "Zahlungsempfänger*in, Zahlungsempfänger, Payee, Payee Name, Saajan nimi, "
        "Odbiorca, To",
        "notes": f"{words.NOTES}, {words.TEXT}",
        "amount": words.AMOUNT,
        "debit": words.DEBIT,
        "credit": words.CREDIT,
        "direction": words.DIRECTION,
        "currency": words.CURRENCY,
        "category": f"{words.SUBCATEGORY}, {words.CATEGORY}",
        "parent_category": f"{words.PARENT}, {words.CATEGORY}",
        "tags": words.TAGS,
        "account": words.ACCOUNT,
        "status": words.STATUS,
        "pending": words.PENDING,
        "booked": words.BOOKED,
        "transfer": words.TRANSFER,
        "balance": words.BALANCE,
        "transaction_id": words.TRANSACTION_ID,
        "user_name": f"{words.PERSON}, {words.CARD_HOLDER}",
        "external_id": "external_id",
        "source_url": "source_url",
    },
    category_paths=True,
)

# What every kind of timesheet may have.
WORK = {
    "client": words.CLIENT,
    "end_date": words.END_DATE,
    "billable": words.BILLABLE,
    "invoiced": "Invoiced",
    "approved": "Approved",
    "user": words.EMAIL,
    "user_name": words.PERSON,
    "full_name": "First Name, Last Name",
}
TIMESHEET = Format(
    name="timesheet",
    columns={
        **{
            name: headers
            for name, headers in GENERIC.columns.items()
            if name not in ("payer", "payee", "status", "pending", "booked", "transfer", "balance")
        },
        "description": f"{words.TEXT}, {words.NOTES}, {words.TASK}, {words.PARTY}, {words.NAME}",
        # A timesheet's `Total` is of hours, or is what they are billed at.
        "amount": f"{words.PLAIN_AMOUNT}, {words.PRICE}, *Amount*",
        "notes": f"{words.NOTES}, {words.CLIENT}, {words.TASK}",
        "minutes": words.MINUTES,
        "hours": words.HOURS,
        "seconds": words.SECONDS,
        "duration": words.DURATION,
        "start": words.START,
        "end": words.END,
        "break": words.BREAK,
        "category": f"{words.PROJECT}, {words.SUBCATEGORY}, {words.CATEGORY}",
        "parent_category": words.PARENT,
        **WORK,
    },
)

TAG_LIST = Format(
    name="tags",
    columns={
        "tag": f"{words.TAGS}, Tag Name, Label, {words.LIST_NAME}",
        "folder": "Folder, Ordner, Dossier",
        "color": words.LIST_COLOR,
        "icon": words.LIST_ICON,
        "description": words.LIST_DESCRIPTION,
    },
)
CATEGORY_LIST = Format(
    name="categories",
    columns={
        "category": f"{words.SUBCATEGORY}, {words.CATEGORY}, Categories, {words.LIST_NAME}",
        "parent_category": f"{words.PARENT}, Parent, Group, {words.CATEGORY}",
        "color": words.LIST_COLOR,
        "icon": words.LIST_ICON,
        "kind": "Kind",
    },
)
