from typing import Any, NamedTuple

from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from accounts.base.admin.access import admin_access
from accounts.base.admin.actions import reporting_refusal
from categories.models import Category, CategoryKind
from entries.admin.totals.chart import Chart
from entries.admin.totals.download import download
from entries.admin.totals.form import GROUPS, TotalsForm
from entries.admin.totals.grid import Grid
from entries.admin.totals.measures import Series, against_usual, measures_in
from entries.admin.totals.missing_kinds import give_chosen_kinds, miscounted
from entries.admin.totals.periods import UNITS, Period, presets
from entries.group_limits import one_large_answer_at_a_time
from history.admin.undoable import UndoableAdmin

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


@one_large_answer_at_a_time()
def totals_view(model_admin: UndoableAdmin, request: HttpRequest) -> HttpResponse:
    """The page, or its table as a file. A POST gives categories the kinds that the page offered."""
    if request.method == "POST":
        family = admin_access(request).editable_family()
        with reporting_refusal(request):
            give_chosen_kinds(family.pk, request.POST)
            model_admin.announce(request)
        return redirect(request.get_full_path())
    context = totals_context(request)
    if "download" in request.GET and "grid" in context:
        return download(context["grid"])
    return model_admin.page(request, "admin/entries/entry/totals.html", title="Totals", **context)


def totals_context(request: HttpRequest) -> dict[str, Any]:
    form = TotalsForm(request)
    # It reports a filter that is wrong.
    form.entries()
    context = {
        "choice": form,
        "media": form.media,
        "family": form.family,
        "can_edit": admin_access(request).can_edit(form.family.pk),
        "presets": {label: dates.query for label, dates in presets().items()},
    }
    if form.errors or not form.recorded:
        return context
    # In December, two presets are the same dates.
    labels = {dates: label for label, dates in presets().items()}
    context |= {"dates": form.dates.query, "preset": labels.get(form.dates)}
    try:
        return context | results(form)
    except ValidationError:
        form.add_error(None, "That is too many rows and columns. Choose fewer dates.")
        return context


def results(form: TotalsForm) -> dict[str, Any]:
    sums = [(Period.of(form.per, day), kind, total) for day, kind, total in form.summed_days()]
    if not sums:
        return {}
    # A single period is shown even if it has nothing, beside what it usually has.
    shown = {form.single_period} if form.single_period else {period for period, _, _ in sums}
    current = {code for period, _, total in sums if period in shown for code in total.scaled}
    currencies = sorted(
        current or {code for _, _, total in sums for code in total.scaled},
        key=lambda code: (code != form.data.get("in"), code != form.family.currency, code),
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

    first = max(series.values(), key=lambda one: bool(one.values.keys() & shown))
    chosen = series.get(form.data.get("measure", ""), first)
    if form.single_period:
        chosen.values.setdefault(form.single_period, chosen.measure.zero)
    whole, usual = form.whole(chosen.measure), form.usual(chosen.measure)
    beside = series.get("income") if chosen.measure.name == "spending" else None
    transfers = Category.objects.filter(family=form.family, kind=CategoryKind.TRANSFER)
    return {
        "measure": chosen.measure,
        "may_count_transfers": bool(chosen.measure.kinds) and not transfers.exists(),
        "miscounted": miscounted(form) if chosen.measure.kinds else [],
        "currencies": sorted(currencies) if len(currencies) > 1 and chosen.measure.kinds else [],
        "figures": {
            name: figure(form, one, shown, is_chosen=one is chosen) for name, one in series.items()
        },
        "chart": Chart(chosen, whole, usual, beside) if len(chosen.values) > 1 else None,
        "grid": Grid(form, chosen, sorted(chosen.values.keys() & shown)),
        "category_kinds": CategoryKind.choices,
        "groups": GROUPS,
        "units": UNITS,
        "note": NOTES.get(form.by, ""),
    }


def figure(form: TotalsForm, series: Series, shown: set[Period], *, is_chosen: bool) -> Figure:
    measure, total = series.measure, series.total(shown)
    average = series.average(form.usual(measure))
    if average is None:
        note = ""
    elif not form.single_period:
        note = f"{measure.text(average)} a {form.per} on average"
    elif form.single_period in form.whole(measure):
        note = against_usual(measure, total, average)
    else:
        note = f"Unfinished. A whole {form.per} is usually {measure.text(average)}"
    return Figure(
        measure.label,
        measure.text(total),
        note,
        is_chosen or measure.name not in ("transfers", "entries"),
    )
