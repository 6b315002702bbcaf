"""Form fields and widgets that several apps' pages share."""

from collections.abc import Collection
from contextlib import suppress
from datetime import datetime, time
from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.admin import widgets
from django.core.exceptions import ValidationError

from accounts.base.models import AliasedModel
from core.colors import PALETTE
from core.errors import model_faults
from core.names import name_key, tidy_name
from core.parsing import parse_id
from core.text import excerpt, validate_text

# A picker's value is a row's id, or this and the name of a row to create.
NEW = "new:"


def is_new(value: Any) -> bool:
    return isinstance(value, str) and value.startswith(NEW)


def sound_ids(values: Collection[Any]) -> list[int]:
    """The database refuses to look for what could be no id."""
    ids = []
    for value in values:
        with suppress(ValidationError):
            ids.append(parse_id(value))
    return ids


def row_named(model: Any, family_id: int, name: str) -> Any:
    """The row with this name, or else with this alias. None if there is neither."""
    rows = model.objects.filter(family_id=family_id)
    if issubclass(model, AliasedModel):
        return rows.filter(pk__in=model.find(family_id, [name]).values()).first()
    return rows.filter(name_key=name_key(tidy_name(name))).first()


class Picker(widgets.AutocompleteSelect):
    """Django's autocomplete, within one family. `field` is any relation to the model to pick."""

    family_id: int

    def __init__(self, field: Any, creates: bool) -> None:
        super().__init__(field, admin.site)
        self.creates = creates

    def get_url(self) -> str:
        return f"{super().get_url()}?family={self.family_id}{'&create' if self.creates else ''}"

    def optgroups(self, name: str, value: Any, attr: Any = None) -> Any:
        groups: Any = super().optgroups(name, [str(pk) for pk in sound_ids(value)], attr)
        options = groups[0][1]
        for new in filter(is_new, value):
            options.append(self.create_option(name, new, new.removeprefix(NEW), True, len(options)))
        return groups


class ManyPicker(Picker, forms.SelectMultiple):
    def build_attrs(self, base_attrs: Any, extra_attrs: Any = None) -> dict[str, Any]:
        """Each choice has its own cross. Select2 would put one more where only items may be."""
        return super().build_attrs(base_attrs, extra_attrs) | {"data-allow-clear": "false"}


class PickedRow(forms.ModelChoiceField):
    """Offers nothing until `keep_to_family` has named the family.

    Cleaning creates the row for a new name, so that the models' rules can be checked with it. Do
    that in a transaction which is rolled back if the form is refused, as `save_if_valid` does.
    A picker that only finds rows has `creates=False`, and offers archived tags too.
    """

    picker = Picker

    def __init__(self, relation: Any, *, creates: bool = True, **options: Any) -> None:
        self.model = relation.related_model
        widget = self.picker(relation, creates)
        super().__init__(self.model.objects.none(), widget=widget, **options)

    def keep_to(self, family_id: int) -> None:
        self.widget.family_id = family_id
        self.queryset = self.model.objects.filter(family_id=family_id)

    def clean(self, value: Any) -> Any:
        return super().clean(self.id_for(value))

    def id_for(self, value: Any) -> Any:
        if not (self.widget.creates and is_new(value)):
            return value
        name, family_id = value.removeprefix(NEW), self.widget.family_id
        try:
            validate_text(name)
            row = row_named(self.model, family_id, name)
            return (row or self.model.objects.create(family_id=family_id, name=name)).pk
        except ValidationError as error:
            reason = next(model_faults(error)).message
            subject = "" if reason[0].isupper() else f"“{excerpt(name)}” "
            raise ValidationError(f"{subject}{reason}.", "invalid") from None


class PickedIds(PickedRow, forms.ModelMultipleChoiceField):
    """Gives a list of ids."""

    picker = ManyPicker

    def clean(self, value: Any) -> Any:
        values = [self.id_for(item) for item in value or ()]
        if len(ids := sound_ids(values)) < len(values):
            raise ValidationError("Choose from the list.", "invalid_choice")
        super().clean(ids)
        return list(dict.fromkeys(ids))


def keep_to_family(form: forms.BaseForm, family_id: int) -> None:
    """Tells the pickers, and any other widget that offers a family's names, whose they are."""
    for field in form.fields.values():
        if isinstance(field, PickedRow):
            field.keep_to(family_id)
        else:
            field.widget.family_id = family_id


class Lines(forms.CharField):
    """A list of texts, typed one on a line."""

    widget = forms.Textarea(attrs={"rows": 3, "cols": 40})

    def prepare_value(self, value: Any) -> Any:
        return "\n".join(value) if isinstance(value, list) else value

    def to_python(self, value: Any) -> Any:
        return [line.strip() for line in (value or "").split("\n") if line.strip()]


class MomentInput(widgets.AdminSplitDateTime):
    """Django's own leaves its two inputs without labels."""

    def __init__(self) -> None:
        super().__init__()
        for widget, label in zip(self.widgets, ("Date", "Time, in UTC"), strict=True):
            widget.attrs["aria-label"] = label


class Moment(forms.SplitDateTimeField):
    """A date and a time, of which the time may be left out."""

    widget = MomentInput
    default_time = time.min

    def compress(self, data_list: list[Any] | None) -> datetime | None:
        if data_list and data_list[1] is None:
            data_list = [data_list[0], self.default_time]
        return super().compress(data_list)


class ColorInput(forms.TextInput):
    """A text input, because the browser's own colour input can't be left empty."""

    template_name = "admin/widgets/color.html"

    def __init__(self, palette: Collection[str] = PALETTE) -> None:
        super().__init__({"size": 8, "placeholder": "Automatic", "spellcheck": "false"})
        self.palette = palette

    def get_context(self, name: str, value: Any, attrs: Any) -> dict[str, Any]:
        return super().get_context(name, value, attrs) | {"palette": self.palette}
