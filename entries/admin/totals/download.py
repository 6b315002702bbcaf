"""The table of totals as CSV, with every row and column, and numbers that are not rounded."""

from decimal import Decimal
from itertools import chain

from django.http import HttpResponse

from core.spreadsheets import CSV, write_csv
from entries.admin.totals.grid import Grid
from entries.admin.totals.measures import Series
from entries.totals import PERIODS, part_name


def download(grid: Grid) -> HttpResponse:
    form, measure = grid.form, grid.measure
    has_parents = form.by == "category"
    unit = "minutes" if measure.name == "time" else measure.currency or "entries"
    header = [
        *[grid.heading, "Parent"][: 1 + has_parents],
        *(PERIODS[form.per](period.first) for period in grid.shown),
        f"Total ({unit})",
        *["Usual" if grid.has_difference else "Average"] * grid.has_average,
    ]

    def row(name: str, parent: str | None, series: Series) -> list[str | Decimal | None]:
        return [
            *[name, parent][: 1 + has_parents],
            *(series.total([period]) for period in grid.shown),
            series.total(grid.shown),
            *[series.average(grid.usual)] * grid.has_average,
        ]

    rows = (row(grid.name_of(key), part_name(top), grid.groups[key]) for key, top in grid.order)
    body = write_csv(header, chain(rows, [row("Total", None, grid.totals)]))
    filename = f"{measure.name}-by-{grid.heading.lower()}.csv"
    disposition = f'attachment; filename="{filename}"'
    return HttpResponse(body, CSV, headers={"Content-Disposition": disposition})
