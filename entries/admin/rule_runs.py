"""Running rules on the entries that are already stored."""

from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern

from accounts.base.admin.access import admin_access
from accounts.base.admin.actions import answers, reporting_refusal
from accounts.base.admin.display import page_url
from core.errors import BadRequest
from core.text import counted
from entries.admin.changelist import is_small
from entries.filters import choose_entries
from entries.models import Rule
from entries.services.bulk import apply_rule, apply_rules
from history.admin.undoable import UndoableAdmin, undo_note


class RunningRuleAdmin(UndoableAdmin):
    actions = ["run", "delete_selected"]

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("run-all/", self.run_all_view, "run_all"),
            self.route("<object_id>/run/", self.run_view, "run"),
            *super().get_urls(),
        ]

    def after_save(self, request: HttpRequest, row: Rule, response: HttpResponse) -> HttpResponse:
        """Runs the rule for "Save and run". One with no condition matches all, so it asks first."""
        if "_run" in request.POST:
            if not row.has_condition:
                return redirect("admin:entries_rule_run", row.pk)
            self.run_now(request, row)
        return super().after_save(request, row, response)

    def run_now(self, request: HttpRequest, rule: Rule) -> None:
        with reporting_refusal(request):
            if apply_rule(rule, choose_entries(rule.family_id, {})).changed:
                self.announce(request)
            else:
                # Not the usual words: "Save and run" has just changed the rule.
                messages.warning(request, "The rule found no entry to change.")

    @admin.action(description="Run on existing entries", permissions=["change"])
    def run(self, request: HttpRequest, rules: QuerySet, **context: str) -> HttpResponse | None:
        if len(rules) > 1:
            raise BadRequest("Choose one rule to run, or else press Run all")
        (rule,) = rules
        if answers(request):
            self.run_now(request, rule)
            return None
        outcome = apply_rule(rule, choose_entries(rule.family_id, {}), dry_run=True)
        matched = counted(outcome.matched, "entry", "entries")
        start = "It matches" if rule.has_condition else "It has no condition, so it matches all"
        note = f"{start} {matched}, and would change {outcome.changed:,}. {undo_note()}"
        return self.ask(request, rules, "Run {}?", button="Run", note=note, **context)

    def run_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        rule = self.editable(request, object_id)
        back = page_url("entries_rule_changelist", family=rule.family_id)
        return self.run(request, Rule.objects.filter(pk=rule.pk), back=back) or redirect(back)

    def run_all_view(self, request: HttpRequest) -> HttpResponse:
        """Asks, and runs every enabled rule of the family that the address names."""
        family = admin_access(request).editable_family()
        if not admin_access(request).asked_family:
            return redirect(page_url("entries_rule_run_all", family=family.pk))
        rules = Rule.objects.filter(family=family, enabled=True)
        entries = choose_entries(family.pk, {})
        back = page_url("entries_rule_changelist", family=family.pk)
        if not rules.exists():
            messages.warning(request, f"{family} has no enabled rule to run.")
        elif answers(request):
            with reporting_refusal(request):
                apply_rules(family.pk, entries)
                self.announce(request)
        else:
            note = f"They run in this order on every entry of {family}"
            if is_small(family.pk):
                outcome = apply_rules(family.pk, entries, dry_run=True)
                note += f", and would change {outcome.changed:,}"
            note = f"{note}. {undo_note()}"
            return self.ask(request, rules, "Run {}?", button="Run all", note=note, back=back)
        return redirect(back)
