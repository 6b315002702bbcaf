"""A rule's form, and its preview of the entries that the rule matches."""

from django.db.models import QuerySet
from django.template.loader import render_to_string

from accounts.base.admin.display import page_url
from accounts.base.admin.fields import Lines, PickedIds
from accounts.base.admin.forms import FamilyRowForm
from entries.admin.changelist import first_ids, how_many
from entries.admin.display import chips, for_display, money
from entries.admin.forms import TAGS, LabelInput
from entries.filters import choose_entries
from entries.kinds import kind_shown_by
from entries.models import Rule
from entries.models.matching import rule_condition
from entries.query.compiler import with_ids

PREVIEWED_ENTRIES = 8
CONDITIONS = [
    *("merchant", "words", "description_contains", "unless_words", "min_amount", "max_amount"),
    *("currency", "account", "if_category", "from_date", "to_date"),
]


def matches(rule: Rule) -> QuerySet:
    return choose_entries(rule.family_id, {}).filter(rule_condition(rule))


def matches_kind(rule: Rule) -> str | None:
    """The kind for a category that is made for the rule to set."""
    return kind_shown_by(with_ids(first_ids(matches(rule))))


def preview(rule: Rule) -> str:
    ids = first_ids(matches(rule))
    entries = for_display(ids[:PREVIEWED_ENTRIES])
    context = {
        "rule": rule,
        "how_many": how_many(ids),
        "kind": kind_shown_by(with_ids(ids)),
        "entries": [(e, chips(e.tags.all()), money(e.amount, e.currency)) for e in entries],
        "url": rule.pk
        and page_url("entries_entry_changelist", family=rule.family_id, rule=rule.pk),
    }
    return render_to_string("admin/entries/rule/matches.html", context)


class RuleForm(FamilyRowForm):
    words = Lines(
        required=False,
        label="Has the words",
        help_text="Any of these phrases, one on a line, as whole words of the description or "
        "notes: “arco” does not find “Marcos”.",
    )
    description_contains = Lines(
        required=False, help_text="Any of these texts, one on a line, even inside a longer word."
    )
    unless_words = Lines(
        required=False, label="Unless it has", help_text="Any of these phrases, as whole words."
    )
    add_tag_ids = PickedIds(TAGS, required=False, label="Add tags")

    class Meta:
        help_texts = {"min_amount": "Money going out is negative."}
        widgets = {"account": LabelInput, "merchant": LabelInput}

    def clean(self) -> None:
        """Refuses a rule with no action. One that a deleted tag has left so may be turned off."""
        actions = ("add_tag_ids", "set_category")
        if all(name in self.cleaned_data for name in actions):
            is_idle = not any(self.cleaned_data[name] for name in actions)
            if is_idle and (self.cleaned_data["enabled"] or not self.instance.pk):
                message = "This rule does nothing. Choose a tag to add, or a category to set."
                self.add_error("add_tag_ids", message)

    def _post_clean(self) -> None:
        super()._post_clean()
        if "set_category" in self.fields and not self.errors:
            self.fields["set_category"].widget.guess_kind = lambda: matches_kind(self.instance)
