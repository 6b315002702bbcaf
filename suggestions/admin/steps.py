"""What the review page can ask for. Each step takes its JSON, and gives what the page must know."""

from collections.abc import Callable

from accounts.base.admin.actions import NOTHING_TO_DO
from accounts.base.admin.display import change_url
from accounts.base.serializers import rows_by_id
from accounts.writes import family_write
from core import fields, limits
from core.errors import Conflict
from core.serializers import StrictSerializer
from core.text import counted, excerpt
from entries.models.labels import MERCHANT
from entries.services.labels import rename_label
from history.admin.operations import undo_report
from history.models import Operation
from history.services import undo
from suggestions.admin.answers import Answer, operation_answer
from suggestions.admin.choosing import accept, choose, chosen_entries, chosen_tags, stored_category
from suggestions.admin.lines import group_line
from suggestions.admin.scope import Scope
from suggestions.groups import group_rows, rows_of
from suggestions.rules import delete_rules, made_rule_ids, make_rule, set_made_rule_ids
from suggestions.services import MOST_JUDGED, Labels, take_back
from suggestions.starter import add_starters


class OperationSerializer(StrictSerializer):
    operation_id = fields.Id()


class DoneSerializer(StrictSerializer):
    """A line that is done: its entries, what they were given, and by which operation."""

    entry_ids = fields.ListOf(fields.Id(), most=MOST_JUDGED)
    category_id = fields.Id()
    tag_ids = fields.ListOf(fields.Id(), most=limits.TAGS_ON_ENTRY, default=list)
    operation_id = fields.Id(default=None)
    rule_id = fields.Id(default=None)


class RenameSerializer(StrictSerializer):
    entry_ids = fields.ListOf(fields.Id(), most=MOST_JUDGED)
    name = fields.Text()
    new_name = fields.Text()


def standing_operation(family_id: int, pk: int) -> Operation:
    (operation,) = rows_by_id(Operation, family_id, [pk], "operation_id")
    if operation.undone_at:
        raise Conflict("That choice has already been undone")
    return operation


def always(scope: Scope, data: object) -> Answer:
    """Makes a rule of a line's choice. An undo of the choice deletes it."""
    family_id, sent = scope.family_id, DoneSerializer.read(data)
    with family_write(family_id):
        rows = list(rows_of(chosen_entries(family_id, sent["entry_ids"])))
        category = stored_category(family_id, sent["category_id"])
        tag_ids = tuple(tag.pk for tag in chosen_tags(family_id, sent["tag_ids"]))
        rule = make_rule(family_id, rows, Labels(category.pk, tag_ids))
        if sent["operation_id"]:
            operation = standing_operation(family_id, sent["operation_id"])
            set_made_rule_ids(operation, [*made_rule_ids(operation), rule.pk])
    return {
        "message": f'Made the rule "{rule.name}", for entries still to come.',
        "rule_id": rule.pk,
        "rule_url": change_url(rule),
    }


def undo_all(scope: Scope, data: object) -> Answer:
    operation_id = OperationSerializer.read(data)["operation_id"]
    undone = undo(standing_operation(scope.family_id, operation_id))
    return {"message": undo_report(undone), "is_warning": not undone.undo_changed}


def undo_line(scope: Scope, data: object) -> Answer:
    """Takes back one line of an operation that has several, with the line's rule."""
    family_id, sent = scope.family_id, DoneSerializer.read(data)
    with family_write(family_id):
        operation = standing_operation(family_id, sent["operation_id"])
        entries = chosen_entries(family_id, sent["entry_ids"])
        name = excerpt(next(rows_of(entries, 1)).name)
        summary = f'Took back the choice for {{}} of "{name}"'
        outcome = take_back(operation, entries, sent["category_id"], summary)
        if (rule_id := sent["rule_id"]) in (rule_ids := made_rule_ids(operation)):
            delete_rules(family_id, [rule_id])
            set_made_rule_ids(operation, [pk for pk in rule_ids if pk != rule_id])
            if not outcome.changed:
                message = "Deleted its rule. The entries have been changed since, and stay."
                return {"message": message, "is_warning": True}
    return {"message": operation_answer()["message"], "is_warning": not outcome.changed}


def rename(scope: Scope, data: object) -> Answer:
    """Renames a line's merchant everywhere, or merges it into the one that has the new name."""
    family_id, sent = scope.family_id, RenameSerializer.read(data)
    with family_write(family_id):
        entries = chosen_entries(family_id, sent["entry_ids"])
        rename_label(family_id, MERCHANT, sent["name"], sent["new_name"])
        (group,) = group_rows(rows_of(entries, 1))
    return operation_answer() | {"key": group_line(group).key}


def start(scope: Scope, data: object) -> Answer:
    if not (added := add_starters(scope.family_id)):
        return {"message": NOTHING_TO_DO, "is_warning": True}
    return {"message": f"Added {counted(len(added), 'category', 'categories')}."}


STEPS: dict[str, Callable[[Scope, object], Answer]] = {
    "choose": choose,
    "accept": accept,
    "always": always,
    "undo": undo_all,
    "undo-line": undo_line,
    "rename": rename,
    "start": start,
}
