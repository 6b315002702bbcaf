"""The products that the importer knows. The first whose signature a header holds is the file's."""

from imports.headers import vocabulary as words
from imports.headers.formats import (
    CATEGORY_LIST,
    GENERIC,
    TAG_LIST,
    TAGWELL,
    TIMESHEET,
    WORK,
    Format,
    at_commas_or_bars,
    split_names,
)


def at_commas(cell: str) -> list[str]:
    return cell.split(",")


def at_marks_or_spaces(cell: str) -> list[str]:
    return at_commas_or_bars(cell) if "," in cell or "|" in cell else cell.split()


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
    **WORK,
    "start": "Start Time, From",
}
TRANSFERS = ("transfer", "credit card payment")
BOTH_SIDES = "lists both sides of each transaction, which would cancel out"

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
            "original": "Original Description",
            "direction": "Transaction Type",
            "tags": "Labels",
            "account": "Account Name",
        },
        date_order="mdy",
        decimal=".",
        split_tags=at_marks_or_spaces,
        transfers={"category": (*TRANSFERS, "transfer for cash spending")},
        directed=True,
    ),
    Format(
        name="firefly",
        signature=("journal id", "amount"),
        columns={
            **COMMON,
            "description": "description",
            "direction": "type, transaction_type",
            "source": "source_name",
            "destination": "destination_name",
            "currency": "currency_code",
            "category": "category, category_name",
            # Every Firefly counts from 1, so the moment of creation tells two of them apart.
            "id": "journal_id, created_at",
        },
        decimal=".",
        split_tags=at_commas,
        directed=True,
        openings={"direction": ("opening balance",)},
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
        transfers={"description": ("transfer : *",)},
        openings={"description": ("starting balance",)},
    ),
    Format(
        name="actual",
        signature=("account", "payee", "notes", "amount", "cleared"),
        columns={**COMMON, "description": "Payee, Notes", "parent_category": "Category_Group"},
        openings={"description": ("starting balance",), "category": ("starting balances",)},
        decimal=".",
    ),
    Format(
        name="monarch",
        signature=("merchant", "original statement"),
        columns={
            **COMMON,
            "description": "Merchant, Original Statement",
            "original": "Original Statement",
        },
        transfers={"category": (*TRANSFERS, "balance adjustments")},
        decimal=".",
        split_tags=at_commas,
    ),
    Format(
        name="copilot",
        signature=("name", "parent category", "excluded", "account mask"),
        columns={**GENERIC.columns, "type": "Type"},
        decimal=".",
        negate=True,
        transfers={"type": ("internal transfer",)},
    ),
    Format(
        name="rocket_money",
        signature=("original date", "institution name", "custom name"),
        columns={
            **GENERIC.columns,
            "description": "Custom Name, Name, Description",
            "original": "Description",
        },
        transfers={"category": (*TRANSFERS, "internal transfers", "savings transfer")},
        decimal=".",
        negate=True,
    ),
    Format(
        name="homebank",
        signature=("payment", "payee", "memo", "category", "tags"),
        columns={**COMMON, "description": "Payee, Memo", "notes": "Memo", "type": "Payment"},
        transfers={"type": ("5",)},
        split_tags=str.split,
        category_paths=True,
    ),
    Format(
        name="gnucash",
        signature=("full category path",),
        columns={**GENERIC.columns, "amount": "Amount With Sym", "category": "Full Category Path"},
        category_paths=True,
    ),
    Format(
        name="gnucash",
        signature=("full account name", "void reason"),
        columns=GENERIC.columns,
        refusal=f'{BOTH_SIDES}; export it again with "Use Simple Layout"',
    ),
    Format(
        name="hledger",
        signature=("txnidx", "posting-status"),
        columns=GENERIC.columns,
        refusal=f"{BOTH_SIDES}; export the register of one account",
    ),
    Format(
        name="revolut",
        signature=("started date", "completed date", "fee", "state"),
        columns={**GENERIC.columns, "fee": "Fee", "account": "Product"},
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
            "transaction_id": "ID",
        },
        decimal=".",
        directed=True,
        void=("REFUNDED",),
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
        columns={**TIME_COMMON, "duration": "Duration", "end": words.END_TIME},
        split_tags=at_commas,
        empty="-",
    ),
    Format(
        name="harvest",
        signature=("project code", "notes", "hours"),
        columns={**TIME_COMMON, "description": "Notes", "hours": "Hours"},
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
# Those that can be read, by the name that a profile has.
FORMATS = {
    each.name: each
    for each in (*PRODUCTS, TIMESHEET, GENERIC, TAG_LIST, CATEGORY_LIST)
    if not each.refusal
}
