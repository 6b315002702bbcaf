"""The state of the review page, which it gets when it loads and again after each step."""

from typing import TypeVar

from django.db.models import QuerySet
from django.http import HttpRequest

from accounts.base.admin.access import admin_access
from accounts.base.admin.display import page_url
from categories.admin import category_label
from categories.models import Category, CategoryKind
from core import limits
from core.errors import blaming
from core.parsing import parse_integer
from entries.admin.filter_form import EntryFilterForm
from entries.models import Entry
from suggestions.admin.lines import merchant_lines, transfer_lines
from suggestions.admin.scope import Scope, current_suggester
from suggestions.groups import group_by_merchant
from suggestions.services import count_entries, sure_plan
from suggestions.starter import STARTERS, Hints, missing_starters
from tags.models import Tag

GROUPS, MOST_GROUPS = 50, 500
# With more left, counting the sure ones would slow each step, so the button goes without a number.
MOST_COUNTED = 600
PALETTE = 24
# Typing finds the most used at once, and any other by its whole name.
FINDABLE = 1_000
# A family with this many categories has a set of its own.
ENOUGH_CATEGORIES = len(STARTERS) // 2

Named = TypeVar("Named", Category, Tag)


def review_context(request: HttpRequest, filters: EntryFilterForm) -> dict[str, object]:
    family, scope = filters.family, Scope.of(request, filters)
    with blaming("shown"):
        shown = min(parse_integer(request.GET.get("shown", GROUPS), least=1), MOST_GROUPS)
    groups, suggester = group_by_merchant(scope.other_entries), current_suggester(family.pk)
    left = scope.entries.filter(category=None).count()
    categories = most_used(Category.objects.filter(family=family))
    can_edit, open_keys = admin_access(request).can_edit(family.pk), request.GET.getlist("open")
    rows = (row for group in groups for row in group.rows)
    sure = count_entries(sure_plan(suggester, rows)) if left <= MOST_COUNTED else None
    offers_starters = can_edit and left and len(categories) < ENOUGH_CATEGORIES
    return {
        "family": family,
        "can_edit": can_edit,
        "page_url": page_url("entries_entry_review", family=family.pk, **filters.query),
        "left": left,
        "merchants": len(groups),
        "transfers": len(scope.transfers),
        "lines": [
            *transfer_lines(scope.transfers, open_keys, suggester),
            *merchant_lines(groups[:shown], open_keys, suggester, Hints(categories)),
        ],
        "more": shown + GROUPS if shown < min(len(groups), MOST_GROUPS) else None,
        "sure": sure,
        "may_be_sure": not suggester.knows_nothing if sure is None else sure > 0,
        "starters": missing_starters(family.pk) if offers_starters else [],
        # In a fixed order, so that a category stays where the hand has learnt to find it.
        "palette": [
            (category.pk, category_label(category))
            for category in sorted(categories[:PALETTE], key=lambda row: bytes(row.sort_key))
        ],
        "vocabulary": vocabulary(family.pk, categories) if can_edit else {},
        "spending_url": "" if left else spending_url(family.pk, scope.entries),
    }


def most_used(rows: QuerySet[Named]) -> list[Named]:
    return list(rows.order_by("-entries_count", "pk")[:FINDABLE])


def vocabulary(family_id: int, categories: list[Category]) -> dict[str, object]:
    """What a line's box can find, and what it must know to offer a new category."""
    names = {category.pk: category.name for category in categories}
    tags = Tag.objects.filter(family_id=family_id, archived=False).only("name", "aliases", "color")
    return {
        "category": [
            {
                "id": row.pk,
                "name": row.name,
                "aliases": row.aliases,
                "color": row.color,
                "note": names.get(row.parent_id or 0),
            }
            for row in categories
        ],
        "tag": [
            {"id": row.pk, "name": row.name, "aliases": row.aliases, "color": row.color}
            for row in most_used(tags)
        ],
        "kinds": CategoryKind.values,
        "lengths": [limits.CATEGORY_NAME_MIN_LENGTH, limits.CATEGORY_NAME_LENGTH],
    }


def spending_url(family_id: int, entries: QuerySet[Entry]) -> str:
    """The address of the totals by category, or nothing if there is no entry to add up."""
    if not entries.exists():
        return ""
    return page_url("entries_entry_totals", family=family_id, by="category")
