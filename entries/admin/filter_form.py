"""The form above the list of entries and the totals. `EntryFilter` does the choosing."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.http import HttpRequest

from accounts.base.admin.access import admin_access
from accounts.base.admin.fields import PickedRow, keep_to_family
from accounts.base.admin.forms import show_refusal
from accounts.base.serializers import rows_by_id
from core.errors import blaming
from core.parsing import parse_id
from entries.filters import choose_entries
from entries.models import Entry, Rule
from entries.models.matching import rule_condition
from entries.query.compiler import in_list_order

# Filters that other pages link with. They have no field, and are named in words instead.
LINKED = {
    "untagged": "with no tag",
    "uncategorized": "with no category",
    "import_id": "of one import",
    "rule": "that one rule matches",
}


def text_input(label: str, **attrs: str) -> forms.CharField:
    return forms.CharField(label=label, required=False, widget=forms.TextInput(attrs))


class EntryFilterForm(forms.Form):
    q = text_input("Tag query", type="search", placeholder='travel AND NOT "New York"')
    search = text_input("Text", type="search", placeholder="Any words")
    category = PickedRow(Entry._meta.get_field("category"), creates=False, required=False)
    locals()["from"] = text_input("From", type="date")
    to = text_input("To", type="date")

    def __init__(self, request: HttpRequest) -> None:
        super().__init__(request.GET, label_suffix="")
        self.family = admin_access(request).working_family()
        self.linked = {name: self.data[name] for name in LINKED if self.data.get(name)}
        keep_to_family(self, self.family.pk)

    @property
    def linked_words(self) -> str:
        return " and ".join(LINKED[name] for name in self.linked)

    def entries(self) -> QuerySet:
        """In list order. If a filter is wrong there are none, and the form says why."""
        if self.is_valid():
            try:
                return self.filtered()
            except ValidationError as error:
                show_refusal(self, error, {"tags": "q"})
        return in_list_order(Entry.objects.none())

    def filtered(self) -> QuerySet:
        sent: dict[str, Any] = {name: self.cleaned_data[name] for name in ("search", "from", "to")}
        category = self.cleaned_data["category"]
        sent |= {"tags": self.cleaned_data["q"], "category_id": category and category.uuid}
        sent = {name: value for name, value in sent.items() if value} | self.linked
        rule_id = sent.pop("rule", None)
        entries = choose_entries(self.family.pk, sent)
        if rule_id:
            with blaming("rule"):
                (rule,) = rows_by_id(Rule, self.family.pk, [parse_id(rule_id)], "rule")
            entries = entries.filter(rule_condition(rule))
        return entries
