"""What can be done to many entries at once. Each action is one operation."""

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


class EntryActions(UndoableAdmin):
    actions = [
        *("change_tags", "change_category", "change_account", "change_merchant", "change_member"),
        *("mark_invoiced", "mark_not_invoiced", "delete_selected"),
    ]

    def chosen_family_id(self, rows: QuerySet) -> int:
        """The list holds one family's entries, so the first of them is enough to ask."""
        return super().chosen_family_id(
            Entry.objects.filter(pk__in=list(rows.values_list("pk", flat=True)[:1]))
        )

    @admin.action(description="Add or remove tags", permissions=["change"])
    def change_tags(self, request: HttpRequest, entries: QuerySet) -> HttpResponse | None:
        return self.change_all(request, entries, "Change the tags of {}", BulkTagsForm)

    @admin.action(description="Set the category", permissions=["change"])
    def change_category(self, request: HttpRequest, entries: QuerySet) -> HttpResponse | None:
        return self.change_all(request, entries, "Set the category of {}", BulkCategoryForm)

    @admin.action(description="Set the account", permissions=["change"])
    def change_account(self, request: HttpRequest, entries: QuerySet) -> HttpResponse | None:
        return self.change_all(request, entries, "Set the account of {}", BulkAccountForm)

    @admin.action(description="Set the merchant", permissions=["change"])
    def change_merchant(self, request: HttpRequest, entries: QuerySet) -> HttpResponse | None:
        return self.change_all(request, entries, "Set the merchant of {}", BulkMerchantForm)

    @admin.action(description="Set the member", permissions=["change"])
    def change_member(self, request: HttpRequest, entries: QuerySet) -> HttpResponse | None:
        return self.change_all(request, entries, "Set the member of {}", BulkMemberForm)

    @admin.action(description="Mark as invoiced", permissions=["change"])
    def mark_invoiced(self, request: HttpRequest, entries: QuerySet) -> HttpResponse | None:
        return self.change_all(request, entries, "Mark {} as invoiced", BulkInvoicedForm)

    @admin.action(description="Mark as not invoiced", permissions=["change"])
    def mark_not_invoiced(self, request: HttpRequest, entries: QuerySet) -> HttpResponse | None:
        return self.change_all(request, entries, "Mark {} as not invoiced", BulkNotInvoicedForm)

    def change_all(
        self, request: HttpRequest, entries: QuerySet, title: str, form_class: type[BulkForm]
    ) -> HttpResponse | None:
        family_id = self.chosen_family_id(entries)
        form = form_class(answers(request), family_id, entries)
        if save_if_valid(form, lambda: update_entries(family_id, entries, form.change())):
            self.announce(request)
            return None
        return self.ask(request, entries, title, form, button="Change", note=undo_note())

    def delete_note(self) -> str:
        return undo_note()
