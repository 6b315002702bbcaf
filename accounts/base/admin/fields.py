"""Form fields and widgets that several apps' pages share."""

from collections.abc import Callable, Collection, Iterable, Sequence
from contextlib import suppress
from datetime import date, datetime, time
from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.admin import widgets
from django.core.exceptions import ValidationError
from django.db.models import Field, ForeignObjectRel

from accounts.abstract_models import AliasedModel, NamedModel
from core.colors import PALETTE
from core.errors import model_faults
from core.names import name_key, tidy_name
from core.parsing import parse_id
from core.text import excerpt, validate_text

# A picker's value is a row's id, or this and the name of a row to create.
NEW = "new:"


def is_new(value: str | None) -> bool:
    return isinstance(value, str) and value.startswith(NEW)


def sound_ids(values: Iterable[str | int | None]) -> list[int]:
    """The values that could be ids. The database refuses to look for any other."""
    ids = []
    for value in values:
        with suppress(ValidationError):
            ids.append(parse_id(value))
    return ids


def row_named(model: type[NamedModel], family_id: int, name: str) -> NamedModel | None:
    """The row with this name, or else with this alias."""
    rows = model.objects.filter(family_id=family_id)
    if issubclass(model, AliasedModel):
        return rows.filter(pk__in=model.find(family_id, [name]).values()).first()
    return rows.filter(name_key=name_key(tidy_name(name))).first()


def name_refusal(name: str, error: ValidationError) -> str:
    """Why no row can be made with this name, as a sentence."""
    reason = next(model_faults(error)).message
    return f"{reason}." if reason[0].isupper() else f"“{excerpt(name)}” {reason}."


class Picker(widgets.AutocompleteSelect):
    """Django's autocomplete, within one family. `field` is any relation to the model to pick.

    For a model with a `kind`, a drop-down beside it shows the kind that a new row will get.
    """

    template_name = "admin/widgets/picker.html"
    family_id: int
    # The kind that was picked for a new row, and the one that it gets if none was.
    kind: str | None = None
    guess_kind: Callable[[], str | None] = staticmethod(lambda: None)

    def __init__(self, field: Field | ForeignObjectRel, creates: bool) -> None:
        super().__init__(field, admin.site)
        self.creates = creates
        columns = field.related_model._meta.fields if creates else ()  # type: ignore[union-attr]
        self.kinds = next((column.choices for column in columns if column.name == "kind"), None)

    def get_url(self) -> str:
        return f"{super().get_url()}?family={self.family_id}{'&create' if self.creates else ''}"

    def get_context(
        self, name: str, value: str | list[str] | None, attrs: dict | None
    ) -> dict[str, Any]:
        kinds = {"kinds": self.kinds, "kind": self.kind, "guess": self.guess_kind}
        return super().get_context(name, value, attrs) | kinds

    def optgroups(self, name: str, value: Sequence[str], attr: dict | None = None) -> list:
        groups = super().optgroups(name, [str(pk) for pk in sound_ids(value)], attr)
        options = groups[0][1]
        for new in filter(is_new, value):
            options.append(self.create_option(name, new, new.removeprefix(NEW), True, len(options)))
        return groups


class ManyPicker(Picker, forms.SelectMultiple):
    def build_attrs(self, base_attrs: dict, extra_attrs: dict | None = None) -> dict[str, str]:
        """Leaves out the cross that clears all choices, as each one has its own."""
        return super().build_attrs(base_attrs, extra_attrs) | {"data-allow-clear": "false"}


class PickedRow(forms.ModelChoiceField):
    """A choice among a family's rows. It offers nothing until `keep_to_family` names the family.

    Cleaning creates the row for a new name, so that the models' rules can be checked with it. Do
    that in a transaction which is rolled back if the form is refused, as `save_if_valid` does.
    A picker that only finds rows has `creates=False`, and offers archived tags too.
    """

    picker = Picker
    created: NamedModel | None = None

    def __init__(
        self, relation: Field | ForeignObjectRel, *, creates: bool = True, **options: Any
    ) -> None:
        self.model: type[NamedModel] = relation.related_model  # type: ignore[assignment]
        widget = self.picker(relation, creates)
        super().__init__(self.model.objects.none(), widget=widget, **options)

    def clean(self, value: str | None) -> NamedModel | None:
        return super().clean(self.id_for(value))

    def id_for(self, value: str | None) -> str | None:
        if not (value and is_new(value)):
            return value
        name, family_id = value.removeprefix(NEW), self.widget.family_id
        try:
            validate_text(name)
            if row := row_named(self.model, family_id, name):
                return str(row.pk)
            if not self.widget.creates:
                raise ValidationError(f"is not the name of a {self.model._meta.verbose_name}")
            self.created = self.model.objects.create(family_id=family_id, name=name)  # type: ignore[misc]
        except ValidationError as error:
            raise ValidationError(name_refusal(name, error), "invalid") from None
        return str(self.created.pk)


class PickedIds(PickedRow, forms.ModelMultipleChoiceField):
    """A choice of several rows, which it gives as a list of ids."""

    picker = ManyPicker

    def clean(self, value: Iterable[str] | None) -> list[int]:  # type: ignore[override]
        values = [self.id_for(item) for item in value or ()]
        if len(ids := sound_ids(values)) < len(values):
            raise ValidationError("Choose from the list.", "invalid_choice")
        forms.ModelMultipleChoiceField.clean(self, ids)
        return list(dict.fromkeys(ids))


def keep_to_family(form: forms.BaseForm, family_id: int) -> None:
    """Tells the pickers, and any other widget that offers a family's names, whose they are."""
    for name, field in form.fields.items():
        field.widget.family_id = family_id
        if isinstance(field, PickedRow):
            field.queryset = field.model.objects.filter(family_id=family_id)
            field.widget.kind = form.data.get(f"{form.add_prefix(name)}_kind")


def settle_kinds(form: forms.BaseForm) -> None:
    """Sets the kind of each category that the pickers made. Its guess needs a valid form."""
    for field in form.fields.values():
        if isinstance(field, PickedRow) and field.created and field.widget.kinds:
            kind = field.widget.kind or field.widget.guess_kind()
            field.model.objects.filter(pk=field.created.pk).update(kind=kind)


class DateInput(forms.DateInput):
    """The browser's own, which shows a date in its reader's order."""

    input_type = "date"


class Lines(forms.CharField):
    """A list of texts, typed one on a line."""

    widget = forms.Textarea(attrs={"rows": 3, "cols": 40})

    def prepare_value(self, value: list[str] | str | None) -> str | None:
        return "\n".join(value) if isinstance(value, list) else value

    def to_python(self, value: str | None) -> list[str]:  # type: ignore[override]
        return [line.strip() for line in (value or "").split("\n") if line.strip()]


class MomentInput(widgets.AdminSplitDateTime):
    """Django's date and time inputs, with the labels that they lack."""

    def __init__(self) -> None:
        super().__init__()
        for widget, label in zip(self.widgets, ("Date", "Time, in UTC"), strict=True):
            widget.attrs["aria-label"] = label


class Moment(forms.SplitDateTimeField):
    """A date and a time, of which the time may be left out."""

    widget = MomentInput
    default_time = time.min

    def compress(self, data_list: tuple[date, time] | None) -> datetime | None:
        return super().compress(data_list and (data_list[0], data_list[1] or self.default_time))


class ColorInput(forms.TextInput):
    """A text input, because the browser's own colour input can't be left empty."""

    template_name = "admin/widgets/color.html"

    def __init__(self, palette: Collection[str] = PALETTE) -> None:
        super().__init__({"size": 8, "placeholder": "Automatic", "spellcheck": "false"})
        self.palette = palette

    def get_context(self, name: str, value: str | None, attrs: dict | None) -> dict[str, Any]:
        return super().get_context(name, value, attrs) | {"palette": self.palette}
