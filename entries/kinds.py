"""An entry's kind is its category's, or else goes by its amount's sign. It is never stored."""

from collections.abc import Collection
from decimal import Decimal

from django.db.models import Case, CharField, Count, FloatField, Q, QuerySet, Sum, Value, When
from django.db.models.functions import Cast, Coalesce

from categories.kinds import KindTally
from categories.models import Category, CategoryKind

# What a filter calls the kind of an entry that has none.
NO_KIND = "none"
BY_AMOUNT = {
    CategoryKind.EXPENSE.value: Q(amount__lte=0),
    CategoryKind.INCOME.value: Q(amount__gt=0),
    NO_KIND: Q(amount=None),
}


def category_kinds(family_id: int) -> dict[int, str]:
    """From the id of each category that has a kind, its own or its parent's, to that kind."""
    categories = Category.objects.filter(family_id=family_id)
    kinds = categories.annotate(effective=Coalesce("kind", "parent__kind"))
    return dict(kinds.filter(effective__isnull=False).values_list("pk", "effective"))


def of_kinds(family_id: int, wanted: Collection[str]) -> Q:
    kinds = category_kinds(family_id)
    condition = Q(category_id__among=[pk for pk, kind in kinds.items() if kind in wanted])
    if by_amount := [test for kind, test in BY_AMOUNT.items() if kind in wanted]:
        condition |= Q(*by_amount, _connector=Q.OR) & ~Q(category_id__among=list(kinds))
    return condition


def kind_expression(family_id: int) -> Case:
    """Each entry's kind, or null, for `annotate`."""
    kinds = category_kinds(family_id)
    by_category = [
        When(category_id__among=[pk for pk in kinds if kinds[pk] == kind], then=Value(kind))
        for kind in CategoryKind.values
    ]
    by_amount = [When(test, Value(kind)) for kind, test in BY_AMOUNT.items() if kind != NO_KIND]
    return Case(*by_category, *by_amount, output_field=CharField())


def kind_shown_by(entries: QuerySet) -> CategoryKind | None:
    """The kind for a category that is made for these entries: see `KindTally.kind`."""
    by_currency = entries.exclude(amount=None).order_by().values_list("currency")
    # Only a sum's sign matters, and SQLite's sum of integers can overflow.
    sums = by_currency.annotate(total=Sum(Cast("amount", FloatField())), count=Count("*"))
    tally = KindTally()
    for currency, total, count in sums:
        tally.add(Decimal(total), currency, count)
    return tally.kind
