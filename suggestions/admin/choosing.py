"""The review page's steps that label entries: a person's choices, and accepting what is sure."""

from collections import Counter

from django.db.models import QuerySet

from accounts.base.serializers import rows_by_id
from accounts.writes import family_write
from categories.models import Category, CategoryKind
from core import fields, limits
from core.colors import PALETTE
from core.errors import BadRequest, refusal
from core.names import name_key
from core.serializers import StrictSerializer
from core.text import counted, excerpt
from entries.models import Entry
from suggestions.admin.answers import Answer, Done, operation_answer, with_done_lines
from suggestions.admin.lines import Line, group_line
from suggestions.admin.scope import Scope, current_suggester
from suggestions.groups import MOST_GROUPED, group_rows, rows_of
from suggestions.services import Labels, accept_plan, apply_plan, rows_to_judge, sure_plan
from suggestions.starter import STARTER_COLORS
from tags.models import Tag
from tags.services import find_or_create_tags


class ChoiceSerializer(StrictSerializer):
    """Labels for the entries of a line. A name is looked for, and made if it is new."""

    entry_ids = fields.ListOf(fields.Id(), most=MOST_GROUPED)
    key = fields.Text(default="")
    title = fields.Text(default="")
    is_group = fields.Boolean(default=True)
    is_transfer = fields.Boolean(default=False)
    category_id = fields.Id(default=None)
    category_name = fields.Text(default="")
    category_kind = fields.Choice(CategoryKind.values, default=None)
    tag_ids = fields.ListOf(fields.Id(), most=limits.TAGS_ON_ENTRY, default=list)
    tag_name = fields.Text(default="")


class ChoicesSerializer(StrictSerializer):
    choices = ChoiceSerializer(many=True)


def chosen_entries(family_id: int, entry_ids: list[int]) -> QuerySet[Entry]:
    """Those of the entries that still exist, newest first. There must be one."""
    entries = Entry.objects.filter(family_id=family_id, pk__among=entry_ids)
    if not entries.exists():
        raise refusal("entries", "of this line have been deleted")
    return entries.order_by("-date", "-pk")


def named_category(family_id: int, name: str, kind: str | None) -> Category:
    """The category with this name or alias, or else a new one of this kind."""
    categories = Category.objects.filter(family_id=family_id)
    for pk in Category.find(family_id, [name]).values():
        return categories.get(pk=pk)
    uses = Counter(categories.values_list("color", flat=True))
    color = STARTER_COLORS.get(name_key(name)) or min(PALETTE, key=uses.__getitem__)
    return Category.objects.create(family_id=family_id, name=name, color=color, kind=kind)


def stored_category(family_id: int, pk: int) -> Category:
    if category := Category.objects.filter(family_id=family_id, pk=pk).first():
        return category
    raise refusal("category", "has been deleted or merged: choose another")


def chosen_tags(family_id: int, ids: list[int], name: str = "") -> list[Tag]:
    named = find_or_create_tags(family_id, [name]) if name else {}
    return rows_by_id(Tag, family_id, dict.fromkeys([*ids, *named.values()]), "tag_ids")


def choose(scope: Scope, data: object) -> Answer:
    """Gives each line its labels, in one operation. An entry that is already sorted is left."""
    family_id, all_done = scope.family_id, []
    choices = ChoicesSerializer.read(data)["choices"]
    with family_write(family_id):
        for sent in choices:
            entries = chosen_entries(family_id, sent["entry_ids"])
            rows = list(rows_of(entries.filter(category=None)))
            line = Line(sent["key"], sent["title"], rows, sent["is_group"], sent["is_transfer"])
            if not rows:
                all_done.append(sorted_elsewhere(line, entries))
                continue
            done = Done(line, tags=chosen_tags(family_id, sent["tag_ids"], sent["tag_name"]))
            if sent["category_name"]:
                kind = sent["category_kind"] or line.kind
                done.category = named_category(family_id, sent["category_name"], kind)
            elif sent["category_id"]:
                done.category = stored_category(family_id, sent["category_id"])
            elif not done.tags:
                raise BadRequest("Choose a category or a tag")
            if spared := len(set(sent["entry_ids"])) - len(rows):
                if line.is_transfer:
                    # What is left may be single sides, which count as no transfer and no merchant.
                    line.is_transfer = line.is_group = False
                done.note = f"Not {counted(spared, 'other')}, sorted or deleted elsewhere"
            all_done.append(done)
        answer = store([done for done in all_done if done.is_saved], family_id)
    answer["is_warning"] = answer.get("is_warning", False) or any(done.note for done in all_done)
    # A tag alone leaves its line waiting.
    return with_done_lines(answer, [d for d in all_done if d.category or not d.is_saved])


def sorted_elsewhere(line: Line, entries: QuerySet[Entry]) -> Done:
    line.rows = list(rows_of(entries))
    names = sorted(set(entries.values_list("category__name", flat=True)))
    return Done(line, is_saved=False, note=f"Not saved: already in {excerpt(', '.join(names))}")


def store(all_done: list[Done], family_id: int) -> Answer:
    if not all_done:
        return {"message": "Nothing was saved: that had already been sorted elsewhere."}
    plan = [
        (Labels(d.category.pk if d.category else None, tuple(t.pk for t in d.tags)), d.line.rows)
        for d in all_done
    ]
    apply_plan(family_id, plan, summary_of(all_done))
    return operation_answer()


def summary_of(all_done: list[Done]) -> str:
    """The operation's summary. It names the merchant and the label, where there is only one."""
    merchants = {row.name for done in all_done for row in done.line.rows}
    merchant = excerpt(merchants.pop()) if len(merchants) == 1 else ""
    entries = f'{{}} of "{merchant}"' if merchant else "{}"
    label, *others = {done.category or done.tags[-1] for done in all_done}
    if others:
        return f"Sorted {entries}"
    if isinstance(label, Category):
        return f'Put {entries} in "{excerpt(label.name)}"'
    return f'Tagged {entries} with "{excerpt(label.name)}"'


def accept(scope: Scope, data: object) -> Answer:
    """Accepts what is sure, and shows what each merchant's entries were given."""
    suggester, entries = current_suggester(scope.family_id), scope.other_entries
    plan = sure_plan(suggester, rows_to_judge(entries))
    if not (plan := plan and accept_plan(suggester, entries, plan)):
        return {"message": "Nothing was saved: no suggestion is sure.", "is_warning": True}
    categories = suggester.rows(Category, {labels.category_id or 0 for labels, _ in plan})
    tags = suggester.live_tags({pk for labels, _ in plan for pk in labels.tag_ids})
    all_done = [
        Done(
            group_line(group), categories.get(category_id or 0), [*filter(None, map(tags.get, ids))]
        )
        for (category_id, ids), rows in plan
        for group in group_rows(rows)
    ]
    all_done.sort(key=lambda done: -done.line.count)
    return with_done_lines(operation_answer(), all_done)
