"""Forms that show each of the models' rules beside its field."""

import secrets
from collections.abc import Callable, Collection, Mapping
from typing import Any

from django import forms
from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db import transaction
from django.http import QueryDict
from django.utils.text import capfirst

from accounts.base.admin.access import AdminAccess, with_id
from accounts.base.admin.edits import LINE_BREAK, Edits, opened_inputs
from accounts.base.admin.fields import keep_to_family, settle_kinds
from accounts.base.admin.resubmission import FORM_ID
from accounts.models import Family
from core.errors import Problem, model_faults

Refusal = ValidationError | Problem


def show_refusal(form: forms.BaseForm, error: Refusal, renamed: Mapping[str, str] = {}) -> None:
    """Adds each broken rule to its field's errors, or to the form's if it lacks that field."""
    if isinstance(error, Problem):
        form.add_error(None, f"{error.message}.")
        return
    for fault in model_faults(error):
        name = renamed.get(fault.field, fault.field)
        is_shown = name in form.fields and not form[name].is_hidden
        if fault.message[:1].isupper() or fault.field == NON_FIELD_ERRORS:
            sentence = fault.message
        else:
            sentence = f"{form[name].label} {fault.message}" if is_shown else fault.sentence
        form.add_error(name if is_shown else None, f"{capfirst(sentence).removesuffix('.')}.")


def save_if_valid(form: forms.BaseForm, save: Callable[[], object]) -> bool:
    """Whether it was saved. If not, the form says why, and its pickers' new rows are gone."""
    if not form.is_bound:
        return False
    with transaction.atomic():
        try:
            if form.is_valid():
                settle_kinds(form)
                save()
                return True
        except ValidationError as error:
            show_refusal(form, error)
        transaction.set_rollback(True)
    return False


class SetOrClearForm(forms.Form):
    """A form with one field, and a box that clears it. Exactly one of the two must be filled in."""

    clear = forms.BooleanField(required=False)

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        (self.name,) = self.fields.keys() - {"clear"}
        self.order_fields([self.name])
        self.fields["clear"].label = f"Leave them with no {self.name}"

    def clean(self) -> None:
        if not self.errors and bool(self.cleaned_data[self.name]) == self.cleaned_data["clear"]:
            self.add_error(self.name, f"Either choose the {self.name}, or tick the box below.")


class CheckedForm(forms.ModelForm):
    """Stores only the fields that its user changed, and says so if someone else changed them."""

    # `ScopedAdmin.get_form` sets these two.
    access: AdminAccess
    late_refusal: Refusal | None = None

    # The form's names for the model's fields, where they differ.
    renamed: Mapping[str, str] = {}
    # What `Edits` found, once a change form has been sent.
    untouched: Collection[str] = ()
    conflicts: Mapping[str, str] = {}

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fit_fields()

    def fit_fields(self) -> None:
        """Hook: fits the fields and their initial values to the row and the user."""

    def page_inputs(self) -> dict[str, str]:
        """The hidden inputs from which a save knows what this page showed."""
        return opened_inputs(self) if self.instance.pk else {FORM_ID: secrets.token_hex(8)}

    def full_clean(self) -> None:
        if isinstance(self.data, QueryDict) and self.is_bound and self.instance.pk:
            self.data = self.data.copy()
            edits = Edits(self, self.data)
            self.untouched, self.conflicts = edits.untouched, edits.conflicts
        super().full_clean()
        for name, message in self.conflicts.items():
            self.add_error(name, message)
        if self.late_refusal and not self.errors:
            show_refusal(self, self.late_refusal, self.renamed)

    def _post_clean(self) -> None:
        """Fills the row in, but for untouched fields: a browser drops line breaks and the like."""
        kept = {n: self.cleaned_data.pop(n) for n in self.untouched if n in self.cleaned_data}
        for name, sent in self.cleaned_data.items():
            if isinstance(self.fields[name].widget, forms.Textarea) and isinstance(sent, str):
                self.cleaned_data[name] = LINE_BREAK.sub("\n", sent)
        super()._post_clean()  # type: ignore[misc]
        self.cleaned_data |= kept

    def validate_constraints(self) -> None:
        """Leaves them to the model. Django 6 would check them before `pre_save` has run."""

    def _update_errors(self, errors: ValidationError) -> None:
        """Shows the model's errors. Django's own rewords them, and fails on an absent field."""
        show_refusal(self, errors, self.renamed)


def offer_families(form: forms.BaseForm, access: AdminAccess) -> Family:
    """Gives a form its choice of the families that can be added to, and says which is chosen."""
    families = access.editable_families
    family = with_id(families, form.data.get("family")) or access.working_family(to_edit=True)
    widget = forms.Select({"data-reloads": True}) if access.has_several else forms.HiddenInput()
    form.fields["family"] = forms.ModelChoiceField(
        Family.objects.filter(pk__among=[row.pk for row in families]).order_by("name"),
        label="Family",
        empty_label=None,
        widget=widget,
    )
    form.initial = {**form.initial, "family": family.pk}
    return family


class FamilyRowForm(CheckedForm):
    """The form of a `FamilyModel`, whose pickers offer only the rows of its family."""

    def fit_fields(self) -> None:
        if self.instance.family_id is None:
            self.instance.family = offer_families(self, self.access)
        keep_to_family(self, self.instance.family_id)
