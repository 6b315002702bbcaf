from decimal import Decimal

from django.db.models import Prefetch, QuerySet
from django.utils.html import format_html_join

from entries.models import Entry
from tags.admin.chips import chip
from tags.models import Tag

CHIP_COLUMNS = ("name", "color", "text_color", "icon")


def money(amount: Decimal | None, currency: str) -> str:
    return "" if amount is None else f"{amount:,} {currency}".replace("-", "−")


def duration(minutes: int | None) -> str:
    return f"{minutes // 60:,}:{minutes % 60:02} h" if minutes else ""


def chips(tags: QuerySet | list[Tag]) -> str:
    return format_html_join(" ", "{}", ([chip(tag)] for tag in tags))


def for_display(entry_ids: list[int]) -> list[Entry]:
    """With their tags and categories, in list order."""
    tags = Prefetch("tags", Tag.objects.only(*CHIP_COLUMNS).order_by("sort_key", "pk"))
    entries = Entry.objects.filter(pk__among=entry_ids).prefetch_related(tags, "category")
    return list(entries.order_by("-date", "-pk"))
