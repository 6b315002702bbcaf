from typing import Any

from django.contrib import admin
from django.contrib.admin.views.main import ChangeList
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern
from django.utils.html import format_html
from django.views.decorators.http import require_POST

from accounts.base.admin.access import admin_access
from accounts.base.admin.display import badge
from accounts.base.admin.fields import is_new, sound_ids
from categories.admin import category_label
from core.amounts import format_amount
from core.names import text_key
from core.text import excerpt
from core.words import split_words
from entries.admin.display import CHIP_COLUMNS, chips
from entries.admin.rule_form import CONDITIONS, RuleForm, preview
from entries.admin.rule_runs import RunningRuleAdmin
from entries.merchants.assignment import MerchantFinder
from entries.models import Entry, Rule
from entries.models.labels import LABELS
from entries.models.matching import rule_condition
from entries.models.rule import PHRASE_LENGTH
from tags.models import Tag


def load_tags(rules: list[Any]) -> None:
    ids = {tag_id for rule in rules for tag_id in rule.add_tag_ids}
    tags = {tag.pk: tag for tag in Tag.objects.filter(pk__among=ids).only(*CHIP_COLUMNS)}
    for rule in rules:
        rule.added_tags = [tags[tag_id] for tag_id in rule.add_tag_ids if tag_id in tags]


class RuleList(ChangeList):
    def get_results(self, request: HttpRequest) -> None:
        super().get_results(request)
        load_tags(list(self.result_list))


class RuleAdmin(RunningRuleAdmin):
    form = RuleForm
    changelist_class = RuleList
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

    def search(self, rows: QuerySet, text: str) -> QuerySet:
        return rows.filter(name__icontains=excerpt(text.strip(), 255))

    def form_context(self, request: HttpRequest, row: Rule | None, is_refused: bool) -> dict:
        if not row or is_refused:
            return {}
        load_tags([row])
        return {"matches": preview(row)}

    def get_changeform_initial_data(self, request: HttpRequest) -> dict[str, Any]:
        """With `entry` in the address: a rule that gives its merchant its category and tags."""
        entries = Entry.objects.filter(family=admin_access(request).working_family(to_edit=True))
        entries = entries.filter(pk__in=sound_ids([request.GET.get("entry")]))
        if (entry := entries.first()) is None:
            return {}
        initial = {"set_category": entry.category_id, "add_tag_ids": sorted(entry.linked_ids)}
        if entry.merchant:
            return initial | {"name": entry.merchant, "merchant": entry.merchant}
        # An entry with no amount has no merchant, but its description may hold a name all the same.
        (found,) = MerchantFinder(entry.family_id).find([entry.description])
        name = excerpt(found.name or entry.description, PHRASE_LENGTH).removesuffix("…")
        if not split_words(text_key(name)):
            return initial | {"name": name}
        # A name that has a number written against it is no whole word.
        is_whole = entries.filter(rule_condition(Rule(words=[name]))).exists()
        return initial | {"name": name, "words" if is_whole else "description_contains": [name]}

    def get_urls(self) -> list[URLPattern]:
        view = self.route("preview/", require_POST(self.preview_view), "preview")
        return [view, *super().get_urls()]

    def preview_view(self, request: HttpRequest) -> HttpResponse:
        """What the conditions in the form match, before they are saved."""
        family = admin_access(request).working_family()
        if is_new(request.POST.get("if_category")):
            return HttpResponse("<p>That category is new, so it matches no entry yet.</p>")
        form_class = self.get_form(request, fields=CONDITIONS)
        form = form_class(request.POST, instance=Rule(family=family))
        # The pickers among the others would create what is new in them.
        form.fields = {name: form.fields[name] for name in CONDITIONS}
        if form.errors:
            return HttpResponse("<p>One of the conditions has an error. Save to see which.</p>")
        for label in LABELS:
            label.spell([form.instance])
        return HttpResponse(preview(form.instance))

    @admin.display(description="if")
    def condition(self, rule: Rule) -> str:
        parts = [f"merchant {rule.merchant}" if rule.merchant else ""]
        parts += [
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
        others = (
            ("in", rule.currency),
            ("from", rule.account),
            ("in", rule.if_category),
            ("on or after", rule.from_date),
            ("on or before", rule.to_date),
        )
        parts += [f"{word} {value}" for word, value in others if value]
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
