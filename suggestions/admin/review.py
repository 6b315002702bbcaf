"""The state of the review page, which it gets when it loads and again after each step."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest

from accounts.base.admin.access import admin_access
from accounts.base.admin.display import page_url
from accounts.models import Family
from categories.admin import category_label
from categories.models import Category
from core.errors import blaming
from core.parsing import parse_integer
from entries.admin.filter_form import EntryFilterForm
from suggestions.admin.lines import make_lines
from suggestions.groups import MOST_GROUPED, group_by_merchant
from suggestions.services import count_entries, sure_plan
from suggestions.starter import STARTERS, Hints
from suggestions.suggester import Suggester
from tags.models import Tag

GROUPS, MOST_GROUPS = 50, 500
# With more left, counting the sure ones would slow each step, so the button goes without a number.
MOST_COUNTED = 600
PALETTE = 24
# Typing finds the most used at once, and any other by its whole name.
FINDABLE = 1_000


def current_suggester(family_id: int) -> Suggester:
    """With the revision as it is now: this very request may have written."""
    return Suggester(family_id, Family.objects.values_list("revision", flat=True).get(pk=family_id))


def review_context(request: HttpRequest, choice: EntryFilterForm) -> dict[str, Any]:
    family, entries = choice.family, choice.entries()
    with blaming("shown"):
        shown = min(parse_integer(request.GET.get("shown", GROUPS), least=1), MOST_GROUPS)
    groups, suggester = group_by_merchant(entries), current_suggester(family.pk)
    rows = [row for group in groups for row in group.rows]
    left = len(rows) if len(rows) < MOST_GROUPED else entries.filter(category=None).count()
    categories = list(most_used(Category, family.pk))
    can_edit = admin_access(request).can_edit(family.pk)
    sure = count_entries(sure_plan(suggester, rows)) if left <= MOST_COUNTED else None
    return {
        "family": family,
        "can_edit": can_edit,
        "left": left,
        "merchants": len(groups),
        "lines": make_lines(
            groups[:shown], request.GET.getlist("open"), suggester, Hints(categories)
        ),
        "more": shown + GROUPS if shown < min(len(groups), MOST_GROUPS) else None,
        "sure": sure,
        "may_be_sure": not suggester.knows_nothing if sure is None else sure > 0,
        "starters": STARTERS if can_edit and left and not categories else [],
        # In a fixed order, so that a category stays where the hand has learnt to find it.
        "palette": [
            (category.pk, category_label(category))
            for category in sorted(categories[:PALETTE], key=lambda row: bytes(row.sort_key))
        ],
        "vocabulary": vocabulary(family.pk, categories) if can_edit else {},
        "spending_url": "" if left else spending_url(family.pk, entries),
    }


def most_used(model: Any, family_id: int, **conditions: Any) -> QuerySet:
    rows = model.objects.filter(family_id=family_id, **conditions)
    return rows.order_by("-entries_count", "pk")[:FINDABLE]


def vocabulary(family_id: int, categories: list[Category]) -> dict[str, list[dict[str, Any]]]:
    names = {category.pk: category.name for category in categories}
    tags = most_used(Tag, family_id, archived=False)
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
        "tag": list(tags.values("id", "name", "aliases", "color")),
    }


def spending_url(family_id: int, entries: QuerySet) -> str:
    """The totals by category. Empty if there is no entry to add up."""
    if not entries.exists():
        return ""
    return page_url("entries_entry_totals", family=family_id, by="category")
