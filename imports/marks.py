"""An import may mark a family's own "Transfers" or "Unbillable". Its undo takes the mark off.

An import's `data` has each mark that it answers for: the row's id, and the id of the import that
set the mark. If entries imported since then still use the row, the mark passes to their import.
"""

from typing import Any, NamedTuple

from django.db.models import Min

from accounts.changes import record_changes
from categories.models import Category, CategoryKind
from entries.models import Entry
from history.models import Operation
from tags.models import Tag


class Mark(NamedTuple):
    model: type[Category | Tag]
    # The field of an entry that leads to such a row.
    relation: str
    before: Any
    after: Any


# By the name of the field that changes.
MARKS = {
    "kind": Mark(Category, "category", None, CategoryKind.TRANSFER),
    "billable": Mark(Tag, "tags", True, False),
}


def note_mark(operation: Operation, field: str, row: Category | Tag) -> None:
    operation.data.setdefault("marks", {})[field] = {"id": row.pk, "since": operation.pk}


def take_marks_off(operation: Operation) -> None:
    """Call it once the import's entries have gone."""
    for field, note in operation.data.get("marks", {}).items():
        mark = MARKS[field]
        users = Entry.objects.filter(imported_by__gte=note["since"], **{mark.relation: note["id"]})
        if heir_id := users.aggregate(first=Min("imported_by"))["first"]:
            heir = Operation.objects.filter(pk=heir_id)
            if (data := heir.get().data) is not None:
                data.setdefault("marks", {})[field] = note
                heir.update_unchecked(data=data)
        else:
            change(operation, field, note["id"], mark.after, mark.before)


def put_marks_back(operation: Operation) -> None:
    for field, note in (operation.data or {}).get("marks", {}).items():
        change(operation, field, note["id"], MARKS[field].before, MARKS[field].after)


def change(operation: Operation, field: str, pk: int, old: Any, new: Any) -> None:
    """A value that someone has chosen since stays."""
    model = MARKS[field].model
    row = model.objects.filter(pk=pk, **{field: old})
    record_changes(model, operation.family_id, row)
    row.update_unchecked(**{field: new})
