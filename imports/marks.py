"""An import may give a stored category a kind, or make a tag unbillable. Its undo takes that back.

Such a change is a mark. An import's `data` has each mark that it answers for: the row's id, its new
value, and the id of the import that set it. If entries imported since then still use the row, the
mark passes to their import.
"""

from typing import NamedTuple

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
    before: bool | None
    # For the marks of release 1.1.0, which do not say it.
    after: str | bool


# By the name of the field that changes.
MARKS = {
    "kind": Mark(Category, "category", None, CategoryKind.TRANSFER),
    "billable": Mark(Tag, "tags", True, False),
}


def note_mark(
    operation: Operation, field: str, row: Category | Tag, *, passes_on: bool = True
) -> None:
    note = {"id": row.pk, "value": getattr(row, field), "since": passes_on and operation.pk}
    operation.data.setdefault("marks", {})[f"{field} {row.pk}"] = note


def take_marks_off(operation: Operation) -> None:
    """Call it once the import's entries have gone."""
    for key, note in operation.data.get("marks", {}).items():
        mark = MARKS[field := key.split()[0]]
        users = Entry.objects.filter(imported_by__gte=note["since"], **{mark.relation: note["id"]})
        if heir_id := note["since"] and users.aggregate(first=Min("imported_by"))["first"]:
            heir = Operation.objects.filter(pk=heir_id)
            if (data := heir.get().data) is not None:
                data.setdefault("marks", {})[key] = note
                heir.update_unchecked(data=data)
        else:
            change(operation, field, note["id"], note.get("value", mark.after), mark.before)


def put_marks_back(operation: Operation) -> None:
    for key, note in (operation.data or {}).get("marks", {}).items():
        mark = MARKS[field := key.split()[0]]
        change(operation, field, note["id"], mark.before, note.get("value", mark.after))


def change(
    operation: Operation, field: str, pk: int, old: str | bool | None, new: str | bool | None
) -> None:
    """Sets the field, unless someone has chosen another value than `old` since."""
    model = MARKS[field].model
    row = model.objects.filter(pk=pk, **{field: old})
    record_changes(model, operation.family_id, row)
    row.update_unchecked(**{field: new})
