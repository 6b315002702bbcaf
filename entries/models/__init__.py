from entries.models.entry import Entry
from entries.models.imports import Import
from entries.models.labels import LabelAlias
from entries.models.link import Link
from entries.models.rule import Rule
from entries.models.undo import (
    AccountChange,
    CategoryChange,
    DeletedEntry,
    InvoiceChange,
    MerchantChange,
    RemovedLink,
    TextChange,
    UserChange,
)
from entries.models.wording import Wording

__all__ = [
    "AccountChange",
    "CategoryChange",
    "DeletedEntry",
    "Entry",
    "Import",
    "InvoiceChange",
    "LabelAlias",
    "Link",
    "MerchantChange",
    "RemovedLink",
    "Rule",
    "TextChange",
    "UserChange",
    "Wording",
]
