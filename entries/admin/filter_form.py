"""The form above the list of entries and the totals. `EntryFilter` does most of the choosing."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.http import HttpRequest

from accounts.base.admin.access import admin_access
from accounts.base.admin.fields import PickedRow, keep_to_family
from accounts.base.admin.forms import show_refusal
from accounts.base.serializers import rows_by_id
from categories.models import CategoryKind
from core.errors import blaming
from core.parsing import parse_date, parse_id
from entries.admin.forms import CATEGORY, LabelInput, members
from entries.admin.search import search_condition
from entries.filters import choose_entries
from entries.models import Entry, Link, Rule
from entries.models.labels import ACCOUNT
from entries.models.matching import rule_condition
from entries.query.compiler import in_list_order

# Filters that other pages link with. They have no field, and are named in words instead.
LINKED = {
    "import_id": "of one import",
    "rule": "that one rule matches",
    "split_id": "that are parts of one split",
    "no_member": "of no member",
    "no_account": "with no account",
    "no_merchant": "with no merchant",
    "no_folder": "with no tag in a folder",
    "timed": "with a time",
    "currency": "in {}",
}
# Those of them that the API lacks, and that take no value.
CONDITIONS = {
    "no_member": Q(user=None),
    "no_folder": Q(~Exists(Link.objects.filter(entry=OuterRef("pk"), tag__folder__isnull=False))),
    "timed": Q(minutes__gt=0),
}
KINDS = [*CategoryKind.choices, ("expense,income", "No transfers"), ("none", "No amount")]
YES_OR_NO = [("true", "Yes"), ("false", "No")]


def text_input(label: str, **attrs: str) -> forms.CharField:
    return forms.CharField(label=label, required=False, widget=forms.TextInput(attrs))


class FilterSelect(forms.Select):
    """Shows a value from the address even if it is none of its choices, as the filter holds."""

    def optgroups(self, name: str, value: list[str], attrs: dict | None = None) -> list:
        choices = {"": "Any", **dict(self.choices)}
        self.choices = [*choices.items(), *((text, text) for text in value if text not in choices)]
        return super().optgroups(name, value, attrs)


class EntryFilterForm(forms.Form):
    search = text_input("Search", type="search", placeholder="Words or an amount")
    q = text_input("Tag query", type="search", placeholder='travel AND NOT "New York"')
    category = PickedRow(CATEGORY, creates=False, required=False)
    account = forms.CharField(required=False, widget=FilterSelect)
    merchant = forms.CharField(required=False, widget=LabelInput)
    kind = forms.CharField(required=False, widget=FilterSelect(choices=KINDS))
    locals()["from"] = text_input("From", type="date")
    to = text_input("To", type="date")
    user_id = forms.CharField(label="Member", required=False, widget=FilterSelect)
    billable = forms.CharField(required=False, widget=FilterSelect(choices=YES_OR_NO))
    invoiced = forms.CharField(required=False, widget=FilterSelect(choices=YES_OR_NO))
    uncategorized = forms.BooleanField(required=False)
    untagged = forms.BooleanField(required=False)

    # The page's other parameters, which the form sends again.
    kept: tuple[str, ...] = ("o",)
    never_folded = {"search"}

    def __init__(self, request: HttpRequest) -> None:
        super().__init__(request.GET, label_suffix="")
        self.family = admin_access(request).working_family()
        self.linked = {name: self.data[name] for name in LINKED if self.data.get(name)}
        keep_to_family(self, self.family.pk)

    @property
    def query(self) -> dict[str, str]:
        """The filters that are set, for a link."""
        return {name: self.data[name] for name in [*self.fields, *LINKED] if self.data.get(name)}

    @property
    def hidden_values(self) -> dict[str, str | int]:
        kept = {name: self.data[name] for name in self.kept if name in self.data}
        return {"family": self.family.pk, **self.linked, **kept}

    @property
    def linked_words(self) -> str:
        return " and ".join(LINKED[name].format(value) for name, value in self.linked.items())

    def more_fields(self) -> list[forms.BoundField]:
        """The fields between the main box and the tick boxes. `account` shows if there are any."""
        accounts = ACCOUNT.names(self.family.pk)
        self.fields["account"].widget.choices = [(name, name) for name in accounts]
        users = members(self.family.pk)
        self.fields["user_id"].widget.choices = [(str(user.pk), user.email) for user in users]
        has_account = accounts or "account" in self.query
        names = ["q", "category", "merchant", "account", "kind", "from", "to"]
        names += ["user_id", "billable", "invoiced"]
        return [self[name] for name in names if has_account or name != "account"]

    @property
    def more_count(self) -> int:
        """How many of the folded filters are set, for the button that unfolds them."""
        return len(self.query.keys() & self.fields.keys() - self.never_folded)

    def clean(self) -> None:
        # A date that can't be read is refused with the other filters.
        with suppress(ValidationError):
            first, last = (parse_date(self.cleaned_data.get(name)) for name in ("from", "to"))
            if first > last:
                self.add_error("to", "To can't be before From.")

    def entries(self) -> QuerySet:
        """The chosen entries, in list order. With a wrong filter: none, and the form says why."""
        if self.is_valid():
            try:
                return self.filtered()
            except ValidationError as error:
                show_refusal(self, error, {"tags": "q"})
        return in_list_order(Entry.objects.none())

    def filtered(self, changes: Mapping[str, str] = {}) -> QuerySet:
        sent: dict[str, Any] = {**self.cleaned_data, **self.linked, **changes}
        category = sent.pop("category")
        sent |= {"tags": sent.pop("q"), "category_id": category and category.uuid}
        with blaming("search"):
            condition = search_condition(sent.pop("search"))
        for name in sent.keys() & CONDITIONS.keys():
            condition &= CONDITIONS[name]
            del sent[name]
        if currency := sent.pop("currency", None):
            condition &= Q(currency=currency, amount__isnull=False)
        if rule_id := sent.pop("rule", None):
            with blaming("rule"):
                (rule,) = rows_by_id(Rule, self.family.pk, [parse_id(rule_id)], "rule")
            condition &= rule_condition(rule)
        filters = {name: value for name, value in sent.items() if value}
        return choose_entries(self.family.pk, filters).filter(condition)
