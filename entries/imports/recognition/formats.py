"""Every format that the importer knows. The first whose signature a header holds is the file's."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from entries.imports.cells import split_names
from entries.imports.recognition import vocabulary as words


def at_commas(cell: str) -> list[str]:
    return cell.split(",")


def at_commas_or_bars(cell: str) -> list[str]:
    return cell.replace("|", ",").split(",")


def at_marks_or_spaces(cell: str) -> list[str]:
    return at_commas_or_bars(cell) if "," in cell or "|" in cell else cell.split()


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
    # What a bare number under `duration` may count.
    duration_units: tuple[str, ...] = ()
    # What it writes in a cell that has no value.
    empty: str = ""
    # Rows to leave out, by how a field starts.
    skip: Mapping[str, str] = field(default_factory=dict)


COMMON = {
    "date": "Date",
    "amount": "Amount",
    "currency": "Currency",
    "category": "Category",
    "tags": "Tags",
    "notes": "Notes",
    "account": "Account",
}
TIME_COMMON = {
    "date": "Start Date, Date",
    "description": "Description",
    "notes": f"{words.CLIENT}, {words.TASK}",
    "category": "Project",
    "tags": "Tags",
    "account": words.PERSON,
    "user": "Email",
    "start": "Start Time, From",
}

EXPORT_COLUMNS = (
    *("date", "description", "amount", "currency", "minutes", "category", "parent_category"),
    *("tags", "notes", "external_id", "source_url"),
    *("user", "invoiced_at", "approved_at", "approved_by"),
)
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
        "description": f"{words.PARTY}, {words.TEXT}, {words.NOTES}, {words.LAST_TEXT}",
        "payer": "Zahlungspflichtige*r, Payer, Payer Name",
        "payee": "Zahlungsempfänger*in, Zahlungsempfänger, Payee, Payee Name",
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
        "external_id": "external_id",
        "source_url": "source_url",
    },
)

TIMESHEET = Format(
    name="timesheet",
    columns={
        **{
            name: GENERIC.columns[name]
            for name in GENERIC.columns.keys() - {"payer", "payee", "status"}
        },
        "description": f"{words.TEXT}, {words.NOTES}, {words.TASK}, {words.PARTY}",
        "notes": f"{words.NOTES}, {words.CLIENT}, {words.TASK}",
        "minutes": words.MINUTES,
        "hours": words.HOURS,
        "seconds": words.SECONDS,
        "duration": words.DURATION,
        "start": words.START,
        "end": words.END,
        "category": f"{words.PROJECT}, {words.SUBCATEGORY}, {words.CATEGORY}",
        "parent_category": words.PARENT,
        "account": f"{words.PERSON}, {words.ACCOUNT}",
        "user": "Email",
    },
)

PRODUCTS = (
    TAGWELL,
    Format(
        name="sure",
        signature=("account_name", "name", "amount"),
        columns={**COMMON, "description": "name", "account": "account_name"},
        decimal=".",
        split_tags=split_names,
        negate=True,
    ),
    Format(
        name="mint",
        signature=("original description", "transaction type", "account name"),
        columns={
            **COMMON,
            "description": "Description, Original Description",
            "direction": "Transaction Type",
            "tags": "Labels",
            "account": "Account Name",
        },
        date_order="mdy",
        decimal=".",
        split_tags=at_marks_or_spaces,
        directed=True,
    ),
    Format(
        name="firefly",
        signature=("journal_id", "amount"),
        columns={
            **COMMON,
            "description": "description",
            "direction": "type, transaction_type",
            "currency": "currency_code",
            "category": "category, category_name",
            # Every Firefly counts from 1, so the moment of creation tells two of them apart.
            "id": "journal_id, created_at",
        },
        decimal=".",
        split_tags=at_commas,
        directed=True,
    ),
    Format(
        name="ynab",
        signature=("payee", "outflow", "inflow"),
        columns={
            **COMMON,
            "description": "Payee, Memo",
            "notes": "Memo",
            "debit": "Outflow",
            "credit": "Inflow",
            "category": "Sub Category, Category",
            "parent_category": "Category Group, Master Category",
        },
    ),
    Format(
        name="actual",
        signature=("account", "payee", "notes", "amount", "cleared"),
        columns={**COMMON, "description": "Payee, Notes", "parent_category": "Category_Group"},
        decimal=".",
        skip={"notes": "(SPLIT INTO"},
    ),
    Format(
        name="monarch",
        signature=("merchant", "original statement"),
        columns={**COMMON, "description": "Merchant, Original Statement"},
        decimal=".",
        split_tags=at_commas,
    ),
    Format(
        name="revolut",
        signature=("started date", "completed date", "fee", "state"),
        columns={**GENERIC.columns, "fee": "Fee"},
        decimal=".",
    ),
    Format(
        name="wise",
        signature=("direction", "source amount (after fees)"),
        columns={
            **COMMON,
            "date": "Finished on, Created on",
            "payer": "Source name",
            "payee": "Target name",
            "notes": "Reference, Note",
            "amount": "Source amount (after fees)",
            "fee": "Source fee amount",
            "currency": "Source currency",
            "direction": "Direction",
            "status": "Status",
        },
        decimal=".",
        directed=True,
        skip={"status": "REFUNDED"},
    ),
    Format(
        name="clockify",
        signature=("start date", "duration (h)"),
        columns={**TIME_COMMON, "hours": "Duration (h)"},
        split_tags=at_commas,
    ),
    Format(
        name="toggl",
        signature=("description", "project", "start date", "duration"),
        columns={**TIME_COMMON, "duration": "Duration"},
        split_tags=at_commas,
        empty="-",
    ),
    Format(
        name="harvest",
        signature=("project code", "notes", "hours"),
        columns={**TIME_COMMON, "description": "Notes", "hours": "Hours", "account": "Last Name"},
    ),
    Format(
        name="kimai",
        signature=("from", "to", "duration", "project", "activity"),
        columns={**TIME_COMMON, "duration": "Duration", "end": "To"},
        split_tags=at_commas,
        # Older versions write seconds.
        duration_units=("hours", "seconds"),
    ),
)

TAG_LIST = Format(
    name="tags",
    columns={
        "tag": f"{words.TAGS}, Tag Name, Label, {words.LIST_NAME}",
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
    },
)
