"""The importer undoes a file's entries, tags, categories and folders. These receivers do the rest.

They run after the importer's own. What they remove is kept as lines of a file, for a redo to add.
"""

from collections.abc import Iterator
from typing import Any

import orjson
from django.core.exceptions import ValidationError
from django.db.models import F
from django.dispatch import receiver

from core.errors import Conflict
from entries.models import Rule
from entries.services.labels import undo_aliases
from family_export import sections, writing
from family_export.adding import Adder
from family_export.lines import parse_line
from history.models import Kind, Operation
from history.signals import about_to_undo, undoing
from imports.models import ImportProfile
from imports.problems import Warnings
from imports.undo import import_undos

# The keys of an import's `data` that `Adder` fills.
ADDED = {"added_aliases", "rule_ids", "profile_ids"}


@receiver(about_to_undo, sender=Kind.IMPORT)
def remove_what_was_added(operation: Operation, **signal: Any) -> None:
    """Removes the file's aliases, rules and profiles, while what a rule names is still there."""
    if ADDED.isdisjoint(operation.data):
        return
    rules = Rule.objects.filter(pk__among=operation.data.get("rule_ids", []))
    profiles = ImportProfile.objects.filter(
        pk__among=operation.data.get("profile_ids", []), updated_at=F("created_at"), imports=None
    )
    lines = [*alias_lines(operation), *writing.rule_lines(rules), *writing.profile_lines(profiles)]
    operation.data["removed_lines"] = orjson.loads(orjson.dumps(lines))
    undo_aliases(operation)
    rules.delete()
    profiles.delete()


def alias_lines(operation: Operation) -> Iterator[writing.Values]:
    for label in sections.NAMES:
        keys = operation.data.get("added_aliases", {}).get(label.field, [])
        for row in label.aliases(operation.family_id).filter(alias_key__among=keys):
            yield {"type": label.field, "name": row.name, "aliases": [row.alias]}


@receiver(undoing, sender=Kind.IMPORT)
def keep_for_redo(operation: Operation, **signal: Any) -> None:
    """Moves the removed lines to the undo's own operation, which outlasts the import's data."""
    if lines := operation.data.pop("removed_lines", None):
        undo = import_undos(operation.family_id).get(data__import_id=operation.pk)
        undo.data["removed_lines"] = lines
        Operation.objects.filter(pk=undo.pk).update_unchecked(data=undo.data)


@receiver(about_to_undo, sender=Kind.ENTRY_DELETE)
def add_again(operation: Operation, **signal: Any) -> None:
    """Answers the undo of an import's undo, once its tags and categories are back."""
    if not (lines := operation.data.get("removed_lines")):
        return
    imported = Operation.objects.get(pk=operation.data["import_id"])
    has_expired, imported.data = imported.data is None, imported.data or {}
    try:
        adder = Adder(operation.family_id, imported, Warnings())
        adder.add(parse_line(0, sections.SECTIONS[line["type"]], line) for line in lines)
    except ValidationError as error:
        cause = error.messages[0].removeprefix("Line 0: ")
        raise Conflict(f"A rule or a profile of the import no longer fits: {cause}") from None
    if not has_expired:
        Operation.objects.filter(pk=imported.pk).update_unchecked(data=imported.data)
