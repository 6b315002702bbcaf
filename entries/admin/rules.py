from typing import Any

from django.contrib import admin
from django.contrib.admin.views.main import ChangeList
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.views.decorators.http import require_POST

from accounts.base.admin.access import admin_access
from accounts.base.admin.actions import answers
from accounts.base.admin.display import page_url
from accounts.base.admin.fields import is_new
from categories.admin import category_label
from core.amounts import format_amount
from core.errors import BadRequest
from core.text import counted, excerpt
from entries.admin.changelist import first_ids, how_many
from entries.admin.display import CHIP_COLUMNS, chips, for_display, money
from entries.admin.forms import RuleForm
from entries.filters import choose_entries
from entries.models import Rule
from entries.models.matching import rule_condition
from entries.services.bulk import apply_rule
from history.admin.undoable import UndoableAdmin, undo_note
from tags.models import Tag

PREVIEWED_ENTRIES = 8
CONDITIONS = ["description_contains", "min_amount", "max_amount", "if_category"]


def preview(rule: Rule | None) -> str:
    """None for a rule whose conditions have an error."""
    context: dict[str, Any] = {"rule": rule}
    if rule:
        ids = first_ids(choose_entries(rule.family_id, {}).filter(rule_condition(rule)))
        entries = for_display(ids[:PREVIEWED_ENTRIES])
        context |= {
            "how_many": how_many(ids),
            "entries": [(e, chips(e.tags.all()), money(e.amount, e.currency)) for e in entries],
            "url": rule.pk
            and page_url("entries_entry_changelist", family=rule.family_id, rule=rule.pk),
        }
    return render_to_string("admin/entries/rule/matches.html", context)


def load_tags(rules: list[Any]) -> None:
    ids = {tag_id for rule in rules for tag_id in rule.add_tag_ids}
    tags = {tag.pk: tag for tag in Tag.objects.filter(pk__among=ids).only(*CHIP_COLUMNS)}
    for rule in rules:
        rule.added_tags = [tags[tag_id] for tag_id in rule.add_tag_ids if tag_id in tags]


class RuleList(ChangeList):
    def get_results(self, request: HttpRequest) -> None:
        super().get_results(request)
        load_tags(list(self.result_list))


class RuleAdmin(UndoableAdmin):
    form = RuleForm
    list_display = [
        "name",
        "condition",
        "adds_tags",
        "sets_category",
        "enabled",
        "position",
        "family",
    ]
    list_select_related = ["if_category", "set_category", "family"]
    search_fields = ["name"]
    ordering = ["family_id", "position", "pk"]
    actions = ["run", "delete_selected"]
    read_as = {"description_contains": "phrases", "add_tag_ids": "adds_tags"}
    fieldsets = [
        (None, {"fields": ["family", "name", "enabled", "position"]}),
        ("If an entry meets all of these", {"fields": [*CONDITIONS]}),
        ("Then", {"fields": ["add_tag_ids", "set_category"]}),
    ]

    def get_changelist(self, request: HttpRequest, **options: Any) -> type[RuleList]:
        return RuleList

    def search(self, rows: QuerySet, text: str) -> QuerySet:
        return rows.filter(name__icontains=excerpt(text.strip(), 255))

    def render_change_form(self, request: HttpRequest, context: Any, *args: Any, **kw: Any) -> Any:
        rule = context["original"]
        if rule and not context["errors"]:
            load_tags([rule])
            context["matches"] = preview(rule)
            if self.has_change_permission(request, rule):
                context["row_actions"] = {"run": "Run on existing entries"}
        return super().render_change_form(request, context, *args, **kw)

    def get_urls(self) -> list[Any]:
        view = self.route("preview/", require_POST(self.preview_view), "preview")
        return [view, *super().get_urls()]

    def preview_view(self, request: HttpRequest) -> HttpResponse:
        """What the conditions in the form match, before they are saved."""
        family = admin_access(request).working_family()
        if is_new(request.POST.get("if_category")):
            return HttpResponse("<p>That category is new, so it matches no entry yet.</p>")
        form_class = self.get_form(request, fields=CONDITIONS)
        form = form_class(request.POST, instance=Rule(family=family))
        is_sound = not form.errors.keys() & set(CONDITIONS)
        return HttpResponse(preview(form.instance if is_sound else None))

    @admin.action(description="Run on existing entries", permissions=["change"])
    def run(self, request: HttpRequest, rules: QuerySet) -> HttpResponse | None:
        if len(rules) > 1:
            raise BadRequest("Choose one rule to run, so that each run can be undone by itself")
        entries = choose_entries(rules[0].family_id, {})
        outcome = apply_rule(rules[0], entries, dry_run=not answers(request))
        if not answers(request):
            matched = counted(outcome.matched, "entry", "entries")
            note = f"It matches {matched}, and would change {outcome.changed:,}. {undo_note()}"
            return self.ask(request, rules, "Run {}?", button="Run", note=note)
        self.announce(request)
        return None

    @admin.display(description="if")
    def condition(self, rule: Rule) -> str:
        parts = [excerpt(" or ".join(f"“{phrase}”" for phrase in rule.description_contains), 100)]
        for word, amount in (("at least", rule.min_amount), ("at most", rule.max_amount)):
            parts.append("" if amount is None else f"{word} {format_amount(amount)}")
        parts.append(f"in {rule.if_category}" if rule.if_category else "")
        return ", ".join(filter(None, parts)) or "Every entry"

    @admin.display(description="description contains")
    def phrases(self, rule: Rule) -> str:
        return "\n".join(rule.description_contains)

    @admin.display(description="add tags")
    def adds_tags(self, rule: Any) -> str:
        return chips(rule.added_tags)

    @admin.display(description="set category")
    def sets_category(self, rule: Rule) -> str:
        return category_label(rule.set_category) if rule.set_category else ""
