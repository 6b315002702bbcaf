"""The page of totals: a bar chart, and the table behind it."""

from calendar import monthrange
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple

from django import forms
from django.http import HttpRequest

from accounts.base.admin.display import page_url
from entries.admin.display import duration, money
from entries.admin.filter_form import LINKED, EntryFilterForm
from entries.admin.links import query_term
from entries.filters import choose_entries
from entries.totals import DIMENSIONS, Sum, compute_totals

BARS = 24
# About as many as can be added up in half a second.
OPENING_ENTRIES = 25_000
OTHER_MEASURES = {"time": "Time", "entries": "Entries"}
NOTES = {
    "tag": "An entry counts under each of its tags, and once in the total.",
    "folder": "An entry counts once in each folder that its tags lead to, and once in the total.",
    "category": "A category includes its subcategories.",
    "month": "",
}


class TotalsForm(EntryFilterForm):
    by = forms.ChoiceField(
        label="Group by", required=False, choices=[(name, name.capitalize()) for name in DIMENSIONS]
    )

    def __init__(self, request: HttpRequest) -> None:
        """Until any filter is sent, even an empty one, a large family sees its latest months."""
        super().__init__(request)
        self.is_narrowed = False
        if not request.GET.keys() & {*EntryFilterForm.base_fields, *LINKED}:
            days = choose_entries(self.family.pk, {}).values_list("date", flat=True)
            for day in days[OPENING_ENTRIES : OPENING_ENTRIES + 1]:
                self.data = {**request.GET.dict(), "from": day.replace(day=1).isoformat()}
                self.is_narrowed = True


@dataclass
class Row:
    name: str
    url: str
    sum: Sum

    @property
    def amounts(self) -> list[str]:
        return [money(amount, currency) for currency, amount in self.sum.amounts.items()]

    @property
    def time(self) -> str:
        return duration(self.sum.minutes)

    @property
    def entries(self) -> str:
        return f"{self.sum.entries:,}"

    def measured(self, measure: str) -> tuple[Decimal, str]:
        """The value, and how it is written. A measure is a currency, or one of the others."""
        if measure == "entries":
            return Decimal(self.sum.entries), self.entries
        if measure == "time":
            return Decimal(self.sum.minutes), self.time
        amount = self.sum.amounts.get(measure)
        return amount or Decimal(), money(amount, measure)


class Bar(NamedTuple):
    name: str
    text: str
    is_negative: bool
    # In hundredths of the chart's width.
    start: str
    width: str


def totals_context(request: HttpRequest) -> dict[str, Any]:
    form = TotalsForm(request)
    entries = form.entries()
    by = form.cleaned_data.get("by") or DIMENSIONS[0]
    totals = compute_totals(form.family.pk, entries, [by])
    rows = [
        Row(name_of(by, key), entries_url(form, by, key), sum_) for (key,), sum_ in totals.groups
    ]
    measures = measures_of(totals.total, form.family.currency)
    measure = (
        asked if (asked := request.GET.get("measure", "")) in measures else next(iter(measures))
    )
    if by != "month":
        rows.sort(key=lambda row: -abs(row.measured(measure)[0]))
    charted = [row for row in rows if by == "month" or row.measured(measure)[0]]
    return {
        "choice": form,
        "media": form.media,
        "family": form.family,
        "by": by,
        "note": NOTES[by],
        "measure": measure,
        "measures": measures,
        "total_rows": [Row("Total", entries_url(form, "", None), totals.total)],
        "rows": rows,
        "bars": bars_of(charted[-BARS:] if by == "month" else charted[:BARS], measure),
        "is_cut": len(charted) > BARS,
    }


def measures_of(total: Sum, main_currency: str) -> dict[str, str]:
    currencies = sorted(total.amounts, key=lambda currency: currency != main_currency)
    others = {
        name: label for name, label in OTHER_MEASURES.items() if total.minutes or name != "time"
    }
    return {currency: currency for currency in currencies} | others


def bars_of(rows: list[Row], measure: str) -> list[Bar]:
    """Money out goes left of the axis, unless there is nothing else."""
    values = [row.measured(measure) for row in rows]
    least, most = (edge([Decimal(), *(value for value, _ in values)]) for edge in (min, max))
    span = (most - least) or 1
    return [
        Bar(
            row.name,
            text,
            value < 0,
            f"{100 * (min(value, Decimal()) - least) / span if most else 0:.2f}",
            f"{100 * abs(value) / span:.2f}",
        )
        for row, (value, text) in zip(rows, values, strict=True)
    ]


def name_of(by: str, key: Any) -> str:
    return f"No {by}" if key is None else key if by == "month" else key.name


def entries_url(form: TotalsForm, by: str, key: Any) -> str:
    """The list of the entries that a row adds up, where the filters can say which those are."""
    query = {name: form.data[name] for name in EntryFilterForm.base_fields if form.data.get(name)}
    query |= {"family": form.family.pk, **form.linked}
    if key is None:
        if by == "folder":
            return ""
        query |= {"tag": {"untagged": "true"}, "category": {"uncategorized": "true"}}.get(by, {})
    elif by == "month":
        last = f"{key}-{monthrange(*map(int, key.split('-')))[1]}"
        query["from"] = max(f"{key}-01", query.get("from", ""))
        query["to"] = min(last, query.get("to", last))
    elif by == "category":
        # Under a filter by one of its subcategories, a parent's row holds no more than that.
        chosen = form.cleaned_data["category"]
        query["category"] = chosen.pk if chosen and chosen.parent_id else key.pk
    else:
        term = ("folder:" if by == "folder" else "") + query_term(key.name)
        query["q"] = f"({query['q']}) AND {term}" if "q" in query else term
    return page_url("entries_entry_changelist", **query)
