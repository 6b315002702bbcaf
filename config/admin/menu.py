"""The admin's pages, grouped by what people come to do."""

from typing import NamedTuple


class Page(NamedTuple):
    title: str
    about: str
    model: str
    view: str = "changelist"


MENU = {
    "Vocabulary": [
        Page("Tags", "Name, colour, merge and print them", "tags.Tag"),
        Page("Duplicates", "Twins and typos, ready to merge", "tags.Tag", "duplicates"),
        Page("Folders", "Keep tags in order", "tags.Folder"),
        Page("Categories", "One for each entry, on two levels", "categories.Category"),
    ],
    "Money and time": [
        Page("Entries", "Find, tag and export them", "entries.Entry"),
        Page("Totals", "By tag, folder, category or month", "entries.Entry", "totals"),
        Page("Rules", "Tag entries as they arrive", "entries.Rule"),
        Page("Imports", "From a bank, an app or a spreadsheet", "entries.Import"),
        Page("History", "Undo a merge, a delete or an import", "history.Operation"),
    ],
    "Access": [
        Page("Members", "Who is in the family, and their roles", "accounts.Membership"),
        Page("Keys", "For programs that use the API", "accounts.ApiKey"),
        Page("Families", "Names and currencies", "accounts.Family"),
        Page("Users", "Passwords and superusers", "accounts.User"),
    ],
}
