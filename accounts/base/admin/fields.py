"""Form fields and widgets that several apps' pages share."""

from collections.abc import Collection
from contextlib import suppress
from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.admin import widgets
from django.core.exceptions import ValidationError

from core.colors import PALETTE
from core.parsing import parse_id


def sound_ids(values: Collection[Any]) -> list[int]:
    """The database refuses to look for what could be no id."""
    ids = []
    for value in values:
        with suppress(ValidationError):
            ids.append(parse_id(value))
    return ids


class Picker(widgets.AutocompleteSelect):
    """Django's autocomplete, within one family. `field` is any relation to the model to pick."""

    family_id: int

    def __init__(self, field: Any) -> None:
        super().__init__(field, admin.site)

    def get_url(self) -> str:
        return f"{super().get_url()}?family={self.family_id}"

    def optgroups(self, name: str, value: Any, attr: Any = None) -> Any:
        return super().optgroups(name, [str(pk) for pk in sound_ids(value)], attr)


class ManyPicker(Picker, forms.SelectMultiple):
    def build_attrs(self, base_attrs: Any, extra_attrs: Any = None) -> dict[str, Any]:
        """Each choice has its own cross. Select2 would put one more where only items may be."""
        return super().build_attrs(base_attrs, extra_attrs) | {"data-allow-clear": "false"}


class PickedRow(forms.ModelChoiceField):
    """Offers nothing until `keep_to_family` has named the family."""

    picker = Picker

    def __init__(self, relation: Any, **options: Any) -> None:
        rows = relation.related_model.objects.none()
        super().__init__(rows, widget=self.picker(relation), **options)

    def keep_to(self, family_id: int) -> None:
        self.widget.family_id = family_id
        self.queryset = self.widget.field.related_model.objects.filter(family_id=family_id)


class PickedIds(PickedRow, forms.ModelMultipleChoiceField):
    """Gives a list of ids."""

    picker = ManyPicker

    def clean(self, value: Any) -> Any:
        if len(ids := sound_ids(value or ())) < len(value or ()):
            raise ValidationError("Choose from the list.", "invalid_choice")
        super().clean(ids)
        return list(dict.fromkeys(ids))


def keep_to_family(form: forms.BaseForm, family_id: int) -> None:
    for field in form.fields.values():
        if isinstance(field, PickedRow):
            field.keep_to(family_id)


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


class ColorInput(forms.TextInput):
    """A text input, because the browser's own colour input can't be left empty."""

    template_name = "admin/widgets/color.html"

    def __init__(self, palette: Collection[str] = PALETTE) -> None:
        super().__init__({"size": 8, "placeholder": "Automatic", "spellcheck": "false"})
        self.palette = palette

    def get_context(self, name: str, value: Any, attrs: Any) -> dict[str, Any]:
        return super().get_context(name, value, attrs) | {"palette": self.palette}
