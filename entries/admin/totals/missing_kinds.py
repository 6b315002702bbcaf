"""Categories that have no kind, where that makes a total wrong, and the click that mends them."""

from collections import defaultdict
from typing import NamedTuple

from django.db.models import QuerySet
from django.http import QueryDict

from accounts.base.serializers import rows_by_id
from categories.kinds import KindTally
from categories.models import Category, CategoryKind
from categories.services import give_kinds
from core.errors import blaming, refusal
from core.parsing import parse_choice, parse_uuid
from entries.admin.display import money
from entries.admin.totals.form import TotalsForm
from entries.kinds import kind_shown_by
from entries.models import Entry
from entries.sums import Sum, Value, fetch_sums

MOST_LISTED = 10


class Miscounted(NamedTuple):
    category: Category
    # The kind that its entries show.
    kind: CategoryKind
    sentence: str


def miscounted(form: TotalsForm) -> list[Miscounted]:
    """The categories with no kind whose entries on the page go against the kind that they show."""
    family_id = form.family.pk
    kindless = Category.objects.filter(
        family_id=family_id, kind=None, parent__kind=None, entries_count__gt=1
    ).order_by("-entries_count", "pk")
    categories = {category.pk: category for category in kindless}
    nearby = sums_by_sign(family_id, form.coverage.entries, list(categories))
    mixed = [pk for pk in categories if len(nearby[pk]) > 1]
    shown, found = sums_by_sign(family_id, form.filtered(), mixed), []
    for pk in mixed:
        kind = kind_of(nearby[pk])
        is_expense = kind == CategoryKind.EXPENSE
        against = shown[pk].get("income" if is_expense else "expense", Sum()).amounts
        if sums := [money(abs(amount), code) for code, amount in against.items() if amount]:
            how = "in, counted as income" if is_expense else "out, counted as spending"
            sentence = f"has {' and '.join(sums)} of money {how}."
            found.append(Miscounted(categories[pk], kind, sentence))
    return found[:MOST_LISTED]


def sums_by_sign(
    family_id: int, entries: QuerySet[Entry], category_ids: list[int]
) -> dict[Value, dict[Value, Sum]]:
    """For each of these categories that have no kind, its expenses and its income."""
    sums: dict[Value, dict[Value, Sum]] = defaultdict(dict)
    if category_ids:
        chosen = entries.filter(category_id__among=category_ids, amount__isnull=False)
        for (pk, kind), total in fetch_sums(family_id, chosen, ["category", "kind"]).groups.items():
            sums[pk][kind] = total
    return sums


def kind_of(sums: dict[Value, Sum]) -> CategoryKind:
    tally = KindTally()
    for total in sums.values():
        for currency, amount in total.amounts.items():
            tally.add(amount, currency, total.entries)
    return tally.kind or CategoryKind.EXPENSE


def give_chosen_kinds(family_id: int, sent: QueryDict) -> None:
    """Stores the kinds sent. A subcategory that would inherit a wrong one gets its entries' own."""
    with blaming("category"):
        ids = [parse_uuid(text) for text in sent.getlist("category")]
    with blaming("kind"):
        chosen = [parse_choice(text, CategoryKind.values) for text in sent.getlist("kind")]
    if not ids or not len(chosen) == len(ids) == len(set(ids)):
        raise refusal("kind", "must be given once for each category")
    by_id = dict(zip(ids, chosen, strict=True))
    kinds = {row: by_id[row.uuid] for row in rows_by_id(Category, family_id, ids, "category")}
    parents: dict[int | None, str] = {
        row.pk: kind
        for row, kind in kinds.items()
        if not row.kind and kind != CategoryKind.TRANSFER
    }
    for child in Category.objects.filter(parent_id__among=parents, kind=None):
        kind = kind_shown_by(Entry.objects.filter(category=child))
        if kind and kind != parents[child.parent_id]:
            kinds.setdefault(child, kind)
    give_kinds(family_id, kinds)
