"""Links from other pages to the list of entries."""

import re

from accounts.base.admin.display import count_link
from categories.models import Category
from tags.models import Tag

PLAIN_WORD = re.compile(r"(?!(and|or|not)$)[\w-]+", re.IGNORECASE)


def query_term(name: str) -> str:
    """The name as a tag query spells it."""
    if PLAIN_WORD.fullmatch(name):
        return name
    return '"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"'


def entries_link(row: Tag | Category, count: int) -> str:
    query = {"q": query_term(row.name)} if isinstance(row, Tag) else {"category": row.pk}
    return count_link(count, "entries_entry_changelist", family=row.family_id, **query)
