"""What the review page can ask for. Each step takes its JSON, and gives what the page must know."""

from collections import Counter
from collections.abc import Callable
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.urls import reverse
from django.utils.html import format_html

from accounts.actors import current_actor
from accounts.base.serializers import rows_by_id
from accounts.writes import family_write
from categories.admin import category_label
from categories.models import Category
from core import fields, limits
from core.colors import PALETTE
from core.errors import BadRequest
from core.parsing import missing
from core.serializers import StrictSerializer
from core.text import counted, excerpt
from entries.admin.display import chips
from entries.models import Entry, Rule
from history.models import Operation
from history.services import listed_operations, undo
from suggestions.admin.review import current_suggester
from suggestions.groups import MOST_GROUPED, rows_of
from suggestions.rules import make_rule
from suggestions.services import Labels, accept_sure, apply_plan
from suggestions.starter import add_starters
from tags.models import Tag
from tags.services import find_or_create_tags

Answer = dict[str, Any]


class ChoiceSerializer(StrictSerializer):
    """Labels for some entries. A name is looked for, and made if it is new."""

    entry_ids = fields.ListOf(fields.Id(), most=MOST_GROUPED)
    category_id = fields.Id(default=None)
    category_name = fields.Text(default="")
    tag_ids = fields.ListOf(fields.Id(), most=limits.TAGS_ON_ENTRY, default=list)
    tag_name = fields.Text(default="")


class ChoicesSerializer(StrictSerializer):
    choices = ChoiceSerializer(many=True)


class UndoSerializer(StrictSerializer):
    operation_id = fields.Id()
    rule_ids = fields.ListOf(fields.Id(), default=list)


def chosen_entries(family_id: int, sent: dict[str, Any]) -> QuerySet:
    entries = Entry.objects.filter(family_id=family_id, pk__among=sent["entry_ids"])
    if not sent["entry_ids"] or entries.count() < len(sent["entry_ids"]):
        raise ValidationError({"entry_ids": missing()})
    return entries.order_by("-date", "-pk")


def chosen_category(family_id: int, sent: dict[str, Any]) -> Category | None:
    categories, category_id = Category.objects.filter(family_id=family_id), sent["category_id"]
    if name := sent["category_name"]:
        category_id = next(iter(Category.find(family_id, [name]).values()), None)
        if category_id is None:
            uses = Counter(categories.values_list("color", flat=True))
            color = min(PALETTE, key=uses.__getitem__)
            return Category.objects.create(family_id=family_id, name=name, color=color)
    if category_id is None:
        return None
    if category := categories.filter(pk=category_id).first():
        return category
    raise ValidationError({"category_id": missing()})


def chosen_tags(family_id: int, sent: dict[str, Any]) -> list[Tag]:
    named = find_or_create_tags(family_id, [sent["tag_name"]]) if sent["tag_name"] else {}
    ids = dict.fromkeys([*sent["tag_ids"], *named.values()])
    return rows_by_id(Tag, family_id, ids, "tag_ids")


def chosen_labels(family_id: int, sent: dict[str, Any]) -> tuple[Category | None, list[Tag]]:
    category, tags = chosen_category(family_id, sent), chosen_tags(family_id, sent)
    if not (category or tags):
        raise BadRequest("Choose a category or a tag")
    return category, tags


def as_ids(category: Category | None, tags: list[Tag]) -> Labels:
    return Labels(category.pk if category else None, tuple(tag.pk for tag in tags))


def operation_answer() -> Answer:
    operation = listed_operations().get(pk=current_actor().operation_id or 0)
    undoable_id = operation.pk if operation.undoable else None
    return {"message": f"{operation.summary}.", "operation_id": undoable_id}


def choose(family_id: int, entries: QuerySet, data: Any) -> Answer:
    choices = ChoicesSerializer.read(data)["choices"]
    with family_write(family_id):
        plan, outcomes, names, merchants = [], [], {}, set()
        for sent in choices:
            chosen = chosen_entries(family_id, sent)
            merchants.add(next(rows_of(chosen, 1)).name)
            category, tags = chosen_labels(family_id, sent)
            plan.append((as_ids(category, tags), list(rows_of(chosen.filter(category=None)))))
            label = category_label(category) if category else ""
            outcomes.append(format_html("{} {}", label, chips(tags)))
            names[excerpt((category or tags[-1]).name)] = bool(category)
        apply_plan(family_id, plan, summary_of(names, merchants))
    return operation_answer() | {"outcomes": outcomes}


def summary_of(names: dict[str, bool], merchants: set[str]) -> str:
    """`names` says of each whether it is a category's. The merchant tells it from the next one."""
    merchant = excerpt(merchants.pop()) if len(merchants) == 1 else ""
    entries = f'{{}} of "{merchant}"' if merchant else "{}"
    if len(names) != 1:
        return f"Sorted {entries}"
    ((name, is_category),) = names.items()
    return f'Put {entries} in "{name}"' if is_category else f'Tagged {entries} with "{name}"'


def accept(family_id: int, entries: QuerySet, data: Any) -> Answer:
    accept_sure(current_suggester(family_id), entries)
    return operation_answer()


def always(family_id: int, entries: QuerySet, data: Any) -> Answer:
    sent = ChoiceSerializer.read(data)
    with family_write(family_id):
        rows = list(rows_of(chosen_entries(family_id, sent)))
        rule = make_rule(family_id, rows, as_ids(*chosen_labels(family_id, sent)))
    return {
        "message": f'Made the rule "{rule.name}", for entries still to come.',
        "rule_id": rule.pk,
        "rule_url": reverse("admin:entries_rule_change", args=[rule.pk]),
    }


def take_back(family_id: int, entries: QuerySet, data: Any) -> Answer:
    """Undoes a choice, and deletes the rules that were made from it."""
    sent = UndoSerializer.read(data)
    with family_write(family_id):
        (operation,) = rows_by_id(Operation, family_id, [sent["operation_id"]], "operation_id")
        undo(operation)
        Rule.objects.filter(family_id=family_id, pk__among=sent["rule_ids"]).delete()
    return {"message": f"Undone: {operation.summary}."}


def start(family_id: int, entries: QuerySet, data: Any) -> Answer:
    return {"message": f"Added {counted(len(add_starters(family_id)), 'category', 'categories')}."}


STEPS: dict[str, Callable[[int, QuerySet, Any], Answer]] = {
    "choose": choose,
    "accept": accept,
    "always": always,
    "undo": take_back,
    "start": start,
}
