"""An entry's form, and the fields that the other forms about entries share with it."""

from typing import Any

import orjson
from django import forms
from django.db.models import Q, QuerySet

from accounts.base.admin.display import page_url
from accounts.base.admin.fields import DateInput, PickedIds
from accounts.base.admin.forms import FamilyRowForm
from accounts.base.admin.numbers import TypedMinutes
from accounts.models import Membership, User
from categories.kinds import kind_of_amount
from core.errors import Problem
from core.json import loads
from core.parsing import invalid
from entries.models import Entry
from entries.models.metadata import Json

TAGS = Entry._meta.get_field("tags")
CATEGORY = Entry._meta.get_field("category")


class LabelInput(forms.TextInput):
    """For a field named `account` or `merchant`. Offers the family's names, and takes a new one."""

    template_name = "admin/widgets/label.html"
    family_id: int

    def get_context(self, name: str, value: str | None, attrs: dict | None) -> dict[str, Any]:
        own = {"list": f"{name}-choices", "autocomplete": "off", "class": "vTextField"}
        url = page_url("entries_entry_labels", family=self.family_id, field=name)
        return super().get_context(name, value, (attrs or {}) | own) | {"url": url}


class Metadata(forms.CharField):
    """A JSON object as text. The model checks it."""

    widget = forms.Textarea({"rows": 3, "class": "vLargeTextField", "spellcheck": "false"})

    def prepare_value(self, value: Json) -> Json:
        is_stored = isinstance(value, dict)
        return orjson.dumps(value, option=orjson.OPT_INDENT_2).decode() if is_stored else value

    def to_python(self, value: str | None) -> Json:  # type: ignore[override]
        try:
            return loads(value.encode(errors="replace")) if value and value.strip() else None
        except Problem:
            raise invalid('Type a JSON object, such as {"order": 5}.') from None


def members(family_id: int, also_id: int | None = None) -> QuerySet[User]:
    """The family's users, and one more: whoever has left stays on the entries that name them."""
    known = Q(pk__in=Membership.user_ids(family_id)) | Q(pk=also_id)
    return User.objects.filter(known).order_by("email")


class EntryForm(FamilyRowForm):
    tag_ids = PickedIds(TAGS, required=False, label="Tags")
    minutes = TypedMinutes(required=False, help_text="Such as 90, 1:30 or 1.5h.")
    metadata = Metadata(required=False, help_text="A JSON object that a program keeps here.")

    class Meta:
        widgets = {
            "date": DateInput,
            "account": LabelInput,
            "merchant": LabelInput,
            "notes": forms.Textarea({"rows": 3, "class": "vLargeTextField"}),
        }
        labels = {"user": "Member", "external_id": "External id"}
        help_texts = {"merchant": "Who was paid. It follows the description, until you change it."}

    def fit_fields(self) -> None:
        super().fit_fields()
        entry, fields = self.instance, self.fields
        self.initial = {**self.initial, "tag_ids": sorted(entry.linked_ids)}
        if "category" not in fields:
            # The reader can only view it.
            return
        for name in ("user", "approved_by"):
            fields[name].queryset = members(entry.family_id, getattr(entry, f"{name}_id"))  # type: ignore[attr-defined]
        fields["category"].widget.guess_kind = lambda: kind_of_amount(entry.amount)
        fields["amount"].widget.attrs["data-kind-by-amount"] = True
        fields["date"].widget.attrs["data-today"] = not (entry.pk or self.is_bound)

    def clean(self) -> None:
        self.instance.tag_ids = self.cleaned_data.get("tag_ids")
