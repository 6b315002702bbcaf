"""Tells a row that has a bad date from one that rightly has none."""

import re

from core.text import excerpt
from imports.options import Options
from imports.parsing.pending import REASON
from imports.parsing.rows import LeftOut
from imports.problems import BadCell
from imports.recognition import vocabulary as words
from imports.recognition.formats import TAGWELL
from imports.recognition.header_rows import is_date, of_figures
from imports.recognition.headings import Header
from imports.recognition.layouts import MONEY_FIELDS, TIME_FIELDS, Layout, second_table
from imports.values.directions import is_pending_date
from imports.values.labels import label_of, mentions_end_balance, mentions_label

DATE_LIKE = re.compile(r"\d+\s*[-./]|\d+$")
WITHOUT_YEAR = re.compile(r"'?\d\d?[-/]\d\d?|\d\d?\.\d\d?\.")
DIGIT = re.compile(r"\d")


def explain_undated(cells: list[str], layout: Layout, line: int, is_last: bool) -> Exception:
    [column] = layout.of("date")
    cell = cells[column].strip()
    filled = [text for each in cells if (text := each.strip())]
    if WITHOUT_YEAR.fullmatch(cell):
        return BadCell(column, "has no year")
    if DATE_LIKE.match(cell):
        return BadCell(column, "is not a date")
    figures = layout.of(*MONEY_FIELDS, *TIME_FIELDS, "end")
    has_figure = any(DIGIT.search(cells[at]) for at in figures)
    if (has_figure or not figures) and (is_pending_date(cell) or awaits_booking(cells, layout)):
        return LeftOut(REASON)
    # Before the summaries, because a header may have `Balance` or `Total` in it.
    if not any(map(DIGIT.search, filled)) and of_figures(Header(cells), Options()):
        return second_table(line)
    # Outside the date column the label must stand alone: `Total Wine` is a shop.
    if mentions_label(cell) or label_of(filled):
        return LeftOut(counted=False)
    if not cell and any(map(mentions_end_balance, filled)):
        return LeftOut("it has no date, and names a balance", counted=False)

    # Where rows need no figure, only a lone cell can be told from an entry.
    needs_figure = figures and layout.format is not TAGWELL
    is_remark = needs_figure and not has_figure
    if is_remark or filled == [cells[0].strip()]:
        remark = excerpt(" ".join(" ".join(filled).split()))
        return LeftOut(f'"{remark}" has no date and no amount', counted=False)
    if is_last and not cell and not any(map(str.isalpha, "".join(filled))):
        return LeftOut("it holds only figures, as a total does", counted=False)
    return BadCell(column, "is not a date")


def awaits_booking(cells: list[str], layout: Layout) -> bool:
    [column] = layout.of("date")
    is_blank = not cells[column].strip("- ")
    return (
        is_blank and column in layout.header.find(words.BOOKING_DATE) and any(map(is_date, cells))
    )
