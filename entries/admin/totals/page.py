from typing import Any, NamedTuple

from django.http import HttpRequest

from categories.models import Category, CategoryKind
from entries.admin.totals.chart import Chart
from entries.admin.totals.form import GROUPS, TotalsForm
from entries.admin.totals.grid import Grid
from entries.admin.totals.measures import Series, against_usual, measures_in
from entries.admin.totals.periods import UNITS, Period, presets
from entries.totals import compute_totals

NOTES = {
    "tag": "An entry counts under each of its tags, and once in the total.",
    "folder": "An entry counts once in each folder that its tags lead to, and once in the total.",
    "category": "A category includes its subcategories.",
}


class Figure(NamedTuple):
    label: str
    text: str
    note: str
    # Whether it has a card of its own, or only a link.
    is_main: bool


def totals_context(request: HttpRequest) -> dict[str, Any]:
    form = TotalsForm(request)
    # It reports a filter that is wrong.
    form.entries()
    context = {
        "choice": form,
        "media": form.media,
        "family": form.family,
        "presets": {label: dates.query for label, dates in presets().items()},
    }
    if form.errors or not form.recorded:
        return context
    # In December, two presets are the same dates.
    labels = {dates: label for label, dates in presets().items()}
    context |= {"dates": form.dates.query, "preset": labels.get(form.dates)}
    return context | results(form)


def results(form: TotalsForm) -> dict[str, Any]:
    groups = compute_totals(form.family.pk, form.summed_entries(), [form.per, "kind"]).groups
    sums = [(Period.from_key(form.per, key), kind, total) for (key, kind), total in groups]
    shown = {period for period, _, _ in sums if period.last >= form.dates.first}
    if not shown:
        return {}
    currencies = sorted(
        {currency for period, _, total in sums if period in shown for currency in total.scaled},
        key=lambda currency: (currency != form.data.get("in"), currency != form.family.currency),
    )
    measures = measures_in(currencies[0] if currencies else form.family.currency)
    series = {name: Series(measure) for name, measure in measures.items()}
    for one in series.values():
        for values in sums:
            one.add(*values)
    # Before payday a month has no income, which is worth saying if the months before it had.
    series = {name: one for name, one in series.items() if one.values}
    if not series.keys() >= {"spending", "income"}:
        series.pop("net", None)

    first = next(one for one in series.values() if one.values.keys() & shown)
    chosen = series.get(form.data.get("measure", ""), first)
    beside = series.get("income") if chosen.measure.name == "spending" else None
    transfers = Category.objects.filter(family=form.family, kind=CategoryKind.TRANSFER)
    return {
        "measure": chosen.measure,
        "may_count_transfers": bool(chosen.measure.kinds) and not transfers.exists(),
        "currencies": sorted(currencies) if len(currencies) > 1 and chosen.measure.kinds else [],
        "figures": {
            name: figure(form, one, shown, is_chosen=one is chosen) for name, one in series.items()
        },
        "chart": Chart(chosen, form.whole, form.usual, beside) if len(chosen.values) > 1 else None,
        "grid": Grid(form, chosen, sorted(chosen.values.keys() & shown or shown)),
        "groups": GROUPS,
        "units": UNITS,
        "note": NOTES.get(form.by, ""),
    }


def figure(form: TotalsForm, series: Series, shown: set[Period], *, is_chosen: bool) -> Figure:
    measure, total, average = series.measure, series.total(shown), series.average(form.usual)
    if average is None:
        note = ""
    elif not form.single_period:
        note = f"{measure.text(average)} a {form.per} on average"
    elif form.single_period.number in form.whole:
        note = against_usual(measure, total, average)
    else:
        note = f"Unfinished. A whole {form.per} is usually {measure.text(average)}"
    return Figure(
        measure.label,
        measure.text(total),
        note,
        is_chosen or measure.name not in ("transfers", "entries"),
    )
