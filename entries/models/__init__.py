from entries.models.entry import Entry
from entries.models.imports import Import
from entries.models.labels import LabelAlias
from entries.models.link import Link
from entries.models.rule import Rule
from entries.models.undo import AccountChange, CategoryChange, DeletedEntry, RemovedLink, TextChange

__all__ = [
    "AccountChange",
    "CategoryChange",
    "DeletedEntry",
    "Entry",
    "Import",
    "LabelAlias",
    "Link",
    "RemovedLink",
    "Rule",
    "TextChange",
]
