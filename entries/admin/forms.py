from typing import Any

from django import forms
from django.db.models import Q

from accounts.base.admin.fields import Lines, PickedIds, PickedRow
from accounts.base.admin.forms import FamilyRowForm, SetOrClearForm
from accounts.base.admin.numbers import TypedMinutes
from accounts.models import Membership, User
from core.errors import blaming
from core.names import clean_name
from entries.models import Entry
from entries.models.account_names import account_names, clean_account
from entries.services.bulk import Change

TAGS = Entry._meta.get_field("tags")


class AccountInput(forms.TextInput):
    """Offers the family's accounts, and takes a new one."""

    template_name = "admin/widgets/account.html"
    family_id: int

    def get_context(self, name: str, value: Any, attrs: Any) -> dict[str, Any]:
        attrs = {**attrs, "list": f"{name}-choices", "autocomplete": "off", "class": "vTextField"}
        return super().get_context(name, value, attrs) | {"names": account_names(self.family_id)}


class EntryForm(FamilyRowForm):
    tag_ids = PickedIds(TAGS, required=False, label="Tags")
    minutes = TypedMinutes(required=False, help_text="Such as 90, 1:30 or 1.5h.")

    class Meta:
        widgets = {
            "account": AccountInput,
            "notes": forms.Textarea({"rows": 3, "class": "vLargeTextField"}),
        }
        labels = {"user": "Member", "external_id": "External id"}

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        entry, members = self.instance, Membership.user_ids(self.instance.family_id)
        self.initial = {**self.initial, "tag_ids": sorted(entry.linked_ids)}
        for name in {"user", "approved_by"} & self.fields.keys():
            # Someone who has left the family stays on the entries that name them.
            known = Q(pk__in=members) | Q(pk=getattr(entry, f"{name}_id"))
            field: Any = self.fields[name]
            field.queryset = User.objects.filter(known).order_by("email")

    def clean(self) -> None:
        self.instance.tag_ids = self.cleaned_data.get("tag_ids")


class BulkTagsForm(forms.Form):
    add_tag_ids = PickedIds(TAGS, required=False, label="Tags to add")
    remove_tag_ids = PickedIds(TAGS, creates=False, required=False, label="Tags to remove")

    def clean(self) -> None:
        if not (self.errors or any(self.cleaned_data.values())):
            self.add_error("add_tag_ids", "Choose a tag to add or to remove.")

    def change(self) -> Change:
        return Change(**self.cleaned_data)


class BulkCategoryForm(SetOrClearForm):
    category = PickedRow(Entry._meta.get_field("category"), required=False)

    def change(self) -> Change:
        category = self.cleaned_data["category"]
        return Change(sets_category=True, category_id=category and category.pk)


class BulkAccountForm(SetOrClearForm):
    account = forms.CharField(required=False, widget=AccountInput)

    def change(self) -> Change:
        with blaming("account"):
            # Characters that draw nothing would pass for a name here, and clear the account.
            name = self.cleaned_data["account"] and clean_name(self.cleaned_data["account"])
            return Change(sets_account=True, account=clean_account(name))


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
        widgets = {"account": AccountInput}
