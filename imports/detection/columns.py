"""Chooses each field's columns: the person's word first, then the format's, checked by values."""

from dataclasses import replace

from django.core.exceptions import ValidationError

from imports.detection import detail_columns as details
from imports.detection.date_columns import choose_date, choose_repairs, choose_time
from imports.detection.layouts import Layout
from imports.detection.money_columns import choose_money, refuse_unread_figures
from imports.detection.text_columns import choose_texts
from imports.headers import vocabulary as words
from imports.headers.formats import MONEY_FIELDS
from imports.options import Options
from imports.problems import Warnings
from imports.values.numbers import is_nothing

STEPS = (
    *(choose_repairs, choose_date, choose_time, choose_money, refuse_unread_figures),
    *(details.check_values, details.choose_currency, details.choose_direction),
    *(details.choose_status, choose_texts, details.choose_row_marks),
)
# Their values show them, and those need not come in the first file.
SHOWN_LATER = ("status", "balance", "label", "direction", "transfer")
# A row is known again by these, so a new column for one would double the rows of an overlap.
IDENTIFYING = ("account", "user", "user_name", "full_name", "payer", "payee", "start")


def by_headers(layout: Layout) -> Layout:
    """Gives each field the columns whose headers name it, but for those that are settled."""
    profile, settled = layout.profile, layout.profile.columns
    named = {
        field: tuple(found)
        for field, names in profile.product.columns.items()
        if any(profile.header) and (found := layout.header.find(names, money=field in MONEY_FIELDS))
    }
    profile = replace(profile, columns=named).with_given(settled)
    return apply_options(replace(layout, profile=profile))


def apply_options(layout: Layout) -> Layout:
    profile = replace(layout.profile.with_options(layout.options), sheet=layout.profile.sheet)
    return replace(layout, profile=profile).resampled()


def choose_columns(layout: Layout) -> Layout:
    """Chooses the columns of a layout that no profile knows."""
    given = {*layout.options.columns}
    for column in set(layout.of("date")) - set(layout.header.find(words.DATE)):
        layout.report_guess(column, "date")
    layout = by_headers(layout)
    for choose in () if layout.profile.is_list else STEPS:
        layout = choose(layout)
    columns = {name: at for name, at in layout.profile.columns.items() if at or name in given}
    guessed = [name for name in columns if name not in ("notes", "label", *given)]
    if guessed and not any(layout.header.cells):
        found = ", ".join(f"{name} in column {columns[name][0] + 1}" for name in guessed)
        sentence = f"The file has no header, and was read with the {found}."
        layout.warnings.add(sentence, option="columns", fields=guessed)
    return layout.setting(columns=columns)


def add_columns(layout: Layout) -> Layout:
    """Gives a saved profile the fields that its earlier files could not show, and no others."""
    saved = layout.profile
    bare = replace(saved, columns={"date": saved.columns["date"]})
    try:
        found = choose_columns(Layout(layout.body, bare, Options(), Warnings())).profile
    except ValidationError:
        return layout
    sides, money = found.of("debit", "credit"), saved.of(*MONEY_FIELDS)
    if len(sides) == 2 and len(money) == 1 and {*money} < {*sides} <= {*money, *saved.unseen}:
        # What seemed the one amount is the side that the first files used.
        layout = layout.setting(negate=saved.negate if saved.of("debit", "credit") else None)
        return layout.having(amount=[], debit=found.of("debit"), credit=found.of("credit"))
    told = saved.of(*MONEY_FIELDS, "date", "fee") + saved.of("description")[:1]
    return layout.having(
        **{
            field: list(columns)
            for field, columns in found.columns.items()
            if field not in (*saved.columns, *IDENTIFYING, *MONEY_FIELDS)
            and (field == "label" or not {*columns} & {*told})
            and (field in SHOWN_LATER or {*columns} <= {*saved.unseen})
        }
    )


def note_unseen(layout: Layout) -> Layout:
    columns = range(len(layout.profile.header)) if layout.is_first else layout.profile.unseen
    rows = layout.body.unlabelled
    unseen = (at for at in columns if all(is_nothing("".join(row[at : at + 1])) for row in rows))
    return layout.setting(unseen=tuple(unseen))
