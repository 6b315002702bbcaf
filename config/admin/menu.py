"""The admin's pages, grouped by what people come to do."""

from typing import NamedTuple


class Page(NamedTuple):
    title: str
    model: str
    view: str = "changelist"


MENU = {
    "": [
        Page("Review", "entries.Entry", "review"),
        Page("Entries", "entries.Entry"),
        Page("Totals", "entries.Entry", "totals"),
        Page("Rules", "entries.Rule"),
        Page("Imports", "entries.Import"),
        Page("History", "history.Operation"),
    ],
    "Vocabulary": [
        Page("Categories", "categories.Category"),
        Page("Tags", "tags.Tag"),
        Page("Folders", "tags.Folder"),
        Page("Duplicates", "tags.Tag", "duplicates"),
    ],
    "Access": [
        Page("Members", "accounts.Membership"),
        Page("Keys", "accounts.ApiKey"),
        Page("Families", "accounts.Family"),
        Page("Users", "accounts.User"),
    ],
}
