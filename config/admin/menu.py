"""The admin's pages, grouped by what people come to do."""

from dataclasses import dataclass
from typing import NamedTuple

from django.http import HttpRequest

from accounts.base.admin.access import admin_access


class Page(NamedTuple):
    title: str
    model: str
    view: str = "changelist"


@dataclass
class Link:
    title: str
    path: str
    query: str
    is_current: bool = False


def family_query(request: HttpRequest) -> str:
    """Keeps a tab in its family, whichever one another tab has chosen since."""
    access = admin_access(request)
    return f"?family={access.asked_family.pk}" if access.has_several and access.asked_family else ""


MENU = {
    "": [
        Page("Review", "entries.Entry", "review"),
        Page("Entries", "entries.Entry"),
        Page("Totals", "entries.Entry", "totals"),
        Page("Rules", "entries.Rule"),
        Page("Imports", "entries.Import"),
        Page("Import profiles", "imports.ImportProfile"),
        Page("History", "history.Operation"),
    ],
    "Vocabulary": [
        Page("Categories", "categories.Category"),
        Page("Tags", "tags.Tag"),
        Page("Folders", "tags.Folder"),
        Page("Merchants", "entries.Entry", "merchants"),
        Page("Accounts", "entries.Entry", "accounts"),
        Page("Duplicates", "tags.Tag", "duplicates"),
    ],
    "Access": [
        Page("Members", "accounts.Membership"),
        Page("Keys", "accounts.ApiKey"),
        Page("Webhooks", "webhooks.Webhook"),
        Page("Families", "accounts.Family"),
        Page("Users", "accounts.User"),
    ],
}
