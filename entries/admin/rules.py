from typing import Any

from django.contrib import admin, messages
from django.contrib.admin.views.main import ChangeList
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.loader import render_to_string
from django.utils.html import format_html
from django.views.decorators.http import require_POST

from accounts.base.admin.access import admin_access
from accounts.base.admin.actions import answers, report_refusal
from accounts.base.admin.display import badge, page_url
from accounts.base.admin.fields import is_new, sound_ids
from categories.admin import category_label
from core.amounts import format_amount
from core.errors import BadRequest
from core.names import text_key
from core.text import counted, excerpt
from core.words import split_words
from entries.admin.changelist import first_ids, how_many, is_small
from entries.admin.display import CHIP_COLUMNS, chips, for_display, money
from entries.admin.forms import RuleForm
from entries.filters import choose_entries
from entries.models import Entry, Rule
from entries.models.matching import rule_condition
from entries.models.rule import PHRASE_LENGTH
from entries.services.bulk import apply_rule, apply_rules
from history.admin.undoable import UndoableAdmin, undo_note
from tags.models import Tag

PREVIEWED_ENTRIES = 8
CONDITIONS = [
    *("words", "description_contains", "unless_words"),
    *("min_amount", "max_amount", "account", "if_category"),
]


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
    read_as = {
        "words": "wanted_words",
        "description_contains": "phrases",
        "unless_words": "unwanted_words",
        "add_tag_ids": "adds_tags",
    }
    fieldsets = [
        (None, {"fields": ["family", "name"]}),
        ("If an entry meets all of these", {"classes": ["conditions"], "fields": [*CONDITIONS]}),
        ("Then", {"fields": ["add_tag_ids", "set_category", "overwrite_category"]}),
        ("Options", {"fields": ["enabled", "position"]}),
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
        return super().render_change_form(request, context, *args, **kw)

    def get_changeform_initial_data(self, request: HttpRequest) -> dict[str, Any]:
        """With `entry` in the address, a rule that gives its merchant that entry's labels."""
        entries = Entry.objects.filter(family=admin_access(request).working_family(to_edit=True))
        entries = entries.filter(pk__in=sound_ids([request.GET.get("entry")]))
        if (entry := entries.first()) is None:
            return {}
        site: Any = self.admin_site
        name = excerpt(site.merchant_name(entry.description), PHRASE_LENGTH).removesuffix("…")
        initial = {
            "name": name,
            "set_category": entry.category_id,
            "add_tag_ids": sorted(entry.linked_ids),
        }
        if not split_words(text_key(name)):
            return initial
        # A name that has a number written against it is no whole word.
        is_whole = entries.filter(rule_condition(Rule(words=[name]))).exists()
        return initial | {"words" if is_whole else "description_contains": [name]}

    def response_add(self, request: HttpRequest, obj: Rule, *args: Any, **options: Any) -> Any:
        return self.run_if_asked(request, obj, super().response_add(request, obj, *args, **options))

    def response_change(self, request: HttpRequest, obj: Rule) -> Any:
        return self.run_if_asked(request, obj, super().response_change(request, obj))

    def run_if_asked(self, request: HttpRequest, rule: Rule, saved: HttpResponse) -> HttpResponse:
        if "_run" in request.POST:
            try:
                apply_rule(rule, choose_entries(rule.family_id, {}))
                self.announce(request)
            except ValidationError as error:
                report_refusal(request, error)
        return saved

    def get_urls(self) -> list[Any]:
        view = self.route("preview/", require_POST(self.preview_view), "preview")
        return [view, self.route("run-all/", self.run_all_view, "run_all"), *super().get_urls()]

    def preview_view(self, request: HttpRequest) -> HttpResponse:
        """What the conditions in the form match, before they are saved."""
        family = admin_access(request).working_family()
        if is_new(request.POST.get("if_category")):
            return HttpResponse("<p>That category is new, so it matches no entry yet.</p>")
        form_class = self.get_form(request, fields=CONDITIONS)
        form = form_class(request.POST, instance=Rule(family=family))
        # The pickers among the others would create what is new in them.
        form.fields = {name: form.fields[name] for name in CONDITIONS}
        is_sound = not form.errors
        return HttpResponse(preview(form.instance if is_sound else None))

    def run_all_view(self, request: HttpRequest) -> HttpResponse:
        """The address names the family, so that another tab can't change whose rules run."""
        access = admin_access(request)
        family = access.working_family()
        access.check_editor(family.pk)
        if not access.asked_family:
            return redirect(page_url("entries_rule_run_all", family=family.pk))
        rules, entries = (
            Rule.objects.filter(family=family, enabled=True),
            choose_entries(family.pk, {}),
        )
        back = page_url("entries_rule_changelist", family=family.pk)
        if not rules.exists():
            messages.warning(request, f"{family} has no enabled rule to run.")
        elif answers(request):
            try:
                apply_rules(family.pk, entries)
                self.announce(request)
            except ValidationError as error:
                report_refusal(request, error)
        else:
            note = f"They run in this order on every entry of {family}"
            if is_small(family.pk):
                note += (
                    f", and would change {apply_rules(family.pk, entries, dry_run=True).changed:,}"
                )
            note = f"{note}. {undo_note()}"
            return self.ask(request, rules, "Run {}?", button="Run all", note=note, back=back)
        return redirect(back)

    @admin.action(description="Run on existing entries", permissions=["change"])
    def run(self, request: HttpRequest, rules: QuerySet) -> HttpResponse | None:
        if len(rules) > 1:
            raise BadRequest("Choose one rule to run, or else press Run all")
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
        parts = [
            word + excerpt(" or ".join(f"“{phrase}”" for phrase in phrases), 100)
            for word, phrases in (
                ("", rule.words),
                ("contains ", rule.description_contains),
                ("not ", rule.unless_words),
            )
            if phrases
        ]
        for word, amount in (("at least", rule.min_amount), ("at most", rule.max_amount)):
            parts.append("" if amount is None else f"{word} {format_amount(amount)}")
        parts.append(f"from {rule.account}" if rule.account else "")
        parts.append(f"in {rule.if_category}" if rule.if_category else "")
        return ", ".join(filter(None, parts)) or "Every entry"

    @admin.display(description="has the words")
    def wanted_words(self, rule: Rule) -> str:
        return "\n".join(rule.words)

    @admin.display(description="unless it has")
    def unwanted_words(self, rule: Rule) -> str:
        return "\n".join(rule.unless_words)

    @admin.display(description="description contains")
    def phrases(self, rule: Rule) -> str:
        return "\n".join(rule.description_contains)

    @admin.display(description="add tags")
    def adds_tags(self, rule: Any) -> str:
        return chips(rule.added_tags)

    @admin.display(description="set category")
    def sets_category(self, rule: Rule) -> str:
        if not rule.set_category:
            return ""
        mark = badge("Overwrites") if rule.overwrite_category else ""
        return format_html("{} {}", category_label(rule.set_category), mark)
