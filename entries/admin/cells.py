"""Changing an entry's category or tags in its row of the list."""

from collections.abc import Callable
from itertools import chain
from typing import NamedTuple

from django.http import HttpRequest, JsonResponse
from django.template.loader import render_to_string

from accounts.base.admin.forms import CheckedForm, save_if_valid
from accounts.writes import family_write
from categories.admin import category_label
from entries.admin.display import chips, for_display
from entries.models import Entry
from entries.query.compiler import with_ids
from entries.services.bulk import Change, update_entries
from history.admin.undoable import UndoableAdmin

STALE = "This was changed meanwhile, to what it shows now. Choose again."


class Cell(NamedTuple):
    # The field of the entry's form.
    field: str
    html: Callable[[Entry], str]
    # What the form has changed, given the entry that it has filled in.
    change: Callable[[Entry], Change]


def tags_change(entry: Entry) -> Change:
    old, new = entry.linked_ids, set(entry.tag_ids or ())
    return Change(add_tag_ids=new - old, remove_tag_ids=old - new)


CATEGORY_CELL = Cell(
    "category",
    lambda entry: category_label(entry.category) if entry.category else "",
    lambda entry: Change(values={"category_id": entry.category_id}),
)
TAGS_CELL = Cell("tag_ids", lambda entry: chips(entry.tags.all()), tags_change)


def cell_form(pages: UndoableAdmin, request: HttpRequest, entry: Entry, cell: Cell) -> CheckedForm:
    data = request.POST if request.method == "POST" else None
    form = pages.get_form(request, entry, change=True)(data, instance=entry)
    form.fields = {cell.field: form.fields[cell.field]}
    return form


def edit_cell(
    pages: UndoableAdmin, cell: Cell, request: HttpRequest, object_id: str
) -> JsonResponse:
    """GET gives the cell's picker. POST makes the change, as an operation, and gives the cell."""
    entry = pages.editable(request, object_id)
    if request.method != "POST":
        form = cell_form(pages, request, entry, cell)
        return JsonResponse({"html": render_to_string("admin/cell_editor.html", {"form": form})})

    def save() -> None:
        if cell.field not in form.untouched:
            update_entries(entry.family_id, with_ids([entry.pk]), cell.change(entry))
            pages.log_change(request, entry, [{"changed": {"fields": [form[cell.field].label]}}])
            pages.announce(request)

    with family_write(entry.family_id):
        entry = pages.existing(request, entry.pk)
        form = cell_form(pages, request, entry, cell)
        if not (save_if_valid(form, save) or form.conflicts):
            return JsonResponse({"error": " ".join(map(str, chain(*form.errors.values())))})
        html = cell.html(for_display([entry.pk])[0])
    if form.conflicts:
        return JsonResponse({"html": html, "error": STALE})
    message = render_to_string("admin/includes/messages.html", request=request)
    return JsonResponse({"html": html, "message": message.strip()})
