"""How the admin shows entries, and links to their list."""

import re
from decimal import Decimal

from django.db.models import Prefetch, QuerySet
from django.utils.html import format_html_join

from accounts.base.admin.display import count_link
from categories.models import Category
from entries.models import Entry
from tags.admin.chips import chip
from tags.models import Tag

CHIP_COLUMNS = ("name", "color", "text_color", "icon")
PLAIN_WORD = re.compile(r"(?!(and|or|not)$)[\w-]+", re.IGNORECASE)


def signed(number: Decimal | int) -> str:
    return f"{number:,}".replace("-", "−")


def money(amount: Decimal | None, currency: str) -> str:
    return "" if amount is None else f"{signed(amount)} {currency}"


def duration(minutes: int | None) -> str:
    return f"{minutes // 60:,}:{minutes % 60:02} h" if minutes else ""


def quantity(entry: Entry) -> str:
    return ", ".join(filter(None, [money(entry.amount, entry.currency), duration(entry.minutes)]))


def chips(tags: QuerySet | list[Tag]) -> str:
    return format_html_join(" ", "{}", ([chip(tag)] for tag in tags))


def for_display(entry_ids: list[int]) -> list[Entry]:
    """The entries with their tags and categories, in the order of the ids."""
    tags = Prefetch("tags", Tag.objects.only(*CHIP_COLUMNS).order_by("sort_key", "pk"))
    entries = Entry.objects.filter(pk__among=entry_ids).prefetch_related(tags, "category")
    found = {entry.pk: entry for entry in entries}
    return [found[pk] for pk in entry_ids if pk in found]


def query_term(name: str) -> str:
    """The name as a tag query spells it."""
    if PLAIN_WORD.fullmatch(name):
        return name
    return '"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"'


def entries_link(row: Tag | Category, count: int) -> str:
    query = {"q": query_term(row.name)} if isinstance(row, Tag) else {"category": row.pk}
    return count_link(count, "entries_entry_changelist", family=row.family_id, **query)
