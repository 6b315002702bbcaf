"""What can be done to many entries at once. Each action is one operation."""

from collections.abc import Callable

from django import forms
from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, QueryDict
from django.utils import timezone

from accounts.base.admin.actions import answers
from accounts.base.admin.fields import Moment, PickedIds, PickedRow, keep_to_family
from accounts.base.admin.forms import SetOrClearForm, save_if_valid
from core.errors import blaming
from core.names import clean_name
from entries.admin.forms import CATEGORY, TAGS, LabelInput, members
from entries.kinds import kind_shown_by
from entries.models import Entry
from entries.models.labels import Label
from entries.services.bulk import Change, update_entries
from history.admin.undoable import UndoableAdmin, undo_note


class BulkForm(forms.Form):
    """Asks what an action is to change."""

    def __init__(self, data: QueryDict | None, family_id: int, entries: QuerySet) -> None:
        super().__init__(data)
        keep_to_family(self, family_id)
        self.offer(family_id, entries)

    def offer(self, family_id: int, entries: QuerySet) -> None:
        """Fits the fields to the chosen entries."""

    def change(self) -> Change:
        return Change(values=self.cleaned_data)


class BulkTagsForm(BulkForm):
    add_tag_ids = PickedIds(TAGS, required=False, label="Tags to add")
    remove_tag_ids = PickedIds(TAGS, creates=False, required=False, label="Tags to remove")

    def clean(self) -> None:
        if not (self.errors or any(self.cleaned_data.values())):
            self.add_error("add_tag_ids", "Choose a tag to add or to remove.")

    def change(self) -> Change:
        return Change(**self.cleaned_data)


class BulkCategoryForm(SetOrClearForm, BulkForm):
    category = PickedRow(CATEGORY, required=False)

    def offer(self, family_id: int, entries: QuerySet) -> None:
        self.fields["category"].widget.guess_kind = lambda: kind_shown_by(entries)

    def change(self) -> Change:
        category = self.cleaned_data["category"]
        return Change(values={"category_id": category and category.pk})


class BulkMemberForm(SetOrClearForm, BulkForm):
    member: forms.ModelChoiceField = forms.ModelChoiceField(None, required=False)

    def offer(self, family_id: int, entries: QuerySet) -> None:
        self.fields["member"].queryset = members(family_id)  # type: ignore[attr-defined]

    def change(self) -> Change:
        user = self.cleaned_data["member"]
        return Change(values={"user_id": user and user.pk})


class BulkLabelForm(SetOrClearForm, BulkForm):
    def change(self) -> Change:
        with blaming(self.name):
            # Characters that draw nothing would pass for a name here, and clear the label.
            name = self.cleaned_data[self.name] and clean_name(self.cleaned_data[self.name])
            return Change(values={self.name: Label.clean(name)})


class BulkAccountForm(BulkLabelForm):
    account = forms.CharField(required=False, widget=LabelInput)


class BulkMerchantForm(BulkLabelForm):
    merchant = forms.CharField(required=False, widget=LabelInput)


class BulkInvoicedForm(BulkForm):
    invoiced_at = Moment(initial=timezone.now)


class BulkNotInvoicedForm(BulkForm):
    def change(self) -> Change:
        return Change(values={"invoiced_at": None})


def bulk_action(description: str, title: str, form_class: type[BulkForm]) -> Callable:
    """An action that asks with the form, under the title, and then makes the form's change."""

    @admin.action(description=description, permissions=["change"])
    def action(self: UndoableAdmin, request: HttpRequest, entries: QuerySet) -> HttpResponse | None:
        family_id = self.chosen_family_id(entries)
        form = form_class(answers(request), family_id, entries)
        if save_if_valid(form, lambda: update_entries(family_id, entries, form.change())):
            self.announce(request)
            return None
        return self.ask(request, entries, title, form, button="Change", note=undo_note())

    return action


class EntryActions(UndoableAdmin):
    actions = [
        *("change_tags", "change_category", "change_account", "change_merchant", "change_member"),
        *("mark_invoiced", "mark_not_invoiced", "delete_selected"),
    ]

    change_tags = bulk_action("Add or remove tags", "Change the tags of {}", BulkTagsForm)
    change_category = bulk_action("Set the category", "Set the category of {}", BulkCategoryForm)
    change_account = bulk_action("Set the account", "Set the account of {}", BulkAccountForm)
    change_merchant = bulk_action("Set the merchant", "Set the merchant of {}", BulkMerchantForm)
    change_member = bulk_action("Set the member", "Set the member of {}", BulkMemberForm)
    mark_invoiced = bulk_action("Mark as invoiced", "Mark {} as invoiced", BulkInvoicedForm)
    mark_not_invoiced = bulk_action(
        "Mark as not invoiced", "Mark {} as not invoiced", BulkNotInvoicedForm
    )

    def chosen_family_id(self, rows: QuerySet) -> int:
        """The family of the first entry, as the list holds only one family's."""
        return super().chosen_family_id(
            Entry.objects.filter(pk__in=list(rows.values_list("pk", flat=True)[:1]))
        )

    def delete_note(self) -> str:
        return undo_note()
