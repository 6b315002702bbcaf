from collections.abc import Callable
from itertools import chain
from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.forms import Media
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.utils import timezone

from accounts.base.admin.access import admin_access
from accounts.base.admin.actions import answers
from accounts.base.admin.display import page_url
from accounts.base.admin.fields import keep_to_family
from accounts.base.admin.forms import save_if_valid
from categories.admin import category_label
from core.text import excerpt
from entries.admin.changelist import EntryChangeList
from entries.admin.display import chips, duration, for_display, money
from entries.admin.filter_form import EntryFilterForm
from entries.admin.forms import BulkAccountForm, BulkCategoryForm, BulkTagsForm, EntryForm
from entries.admin.totals.page import totals_context
from entries.models import Entry
from entries.services.bulk import update_entries
from history.admin.undoable import UndoableAdmin, undo_note

DESCRIPTION_IN_LIST = 120


class EntryAdmin(UndoableAdmin):
    form = EntryForm
    list_display = ["day", "text", "tag_chips", "category_name", "account_name", "quantity"]
    list_display_links = ["day", "text"]
    list_per_page = 50
    ordering = ["-date"]
    actions = ["change_tags", "change_category", "change_account", "delete_selected"]
    read_as = {"tag_ids": "tag_chips", "user": "member", "approved_by": "approver"}
    fieldsets = [
        (None, {"fields": ["family", "date", "description", "tag_ids", "category"]}),
        (
            "Money and time",
            {"fields": ["amount", "currency", "account", "minutes", "user", "notes"]},
        ),
        (
            "Billing and origin",
            {
                "classes": ["collapse"],
                "fields": [
                    "invoiced_at",
                    "approved_at",
                    "approved_by",
                    "external_id",
                    "source_url",
                ],
            },
        ),
    ]

    def get_changelist(self, request: HttpRequest, **options: Any) -> type[EntryChangeList]:
        return EntryChangeList

    def get_list_display(self, request: HttpRequest) -> Any:
        """A family with no accounts gets no column for them."""
        family = admin_access(request).working_family()
        has_accounts = Entry.objects.filter(family=family, account_key__gt="").exists()
        return [name for name in self.list_display if has_accounts or name != "account_name"]

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> Any:
        """The address names the family, so that another tab can't change what an action meets."""
        access = admin_access(request)
        if request.method == "GET" and access.has_several and not access.asked_family:
            query = {**request.GET.dict(), "family": access.working_family().pk}
            return redirect(page_url("entries_entry_changelist", **query))
        return super().changelist_view(request, extra_context)

    @property
    def media(self) -> Media:
        """With the picker's, for the form above the list."""
        return super().media + EntryFilterForm.base_fields["category"].widget.media

    def get_changeform_initial_data(self, request: HttpRequest) -> dict[str, Any]:
        return {"date": timezone.localdate(), "user": request.user.pk}

    def get_urls(self) -> list[Any]:
        return [
            self.route("totals/", self.totals_view, "totals"),
            self.route("<object_id>/category/", self.category_view, "category"),
            self.route("<object_id>/tags/", self.tags_view, "tags"),
            *super().get_urls(),
        ]

    def totals_view(self, request: HttpRequest) -> HttpResponse:
        context = totals_context(request)
        return self.page(request, "admin/entries/entry/totals.html", title="Totals", **context)

    def category_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        return self.edit_cell(request, object_id, "category", self.category_name)

    def tags_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        return self.edit_cell(request, object_id, "tag_ids", self.tag_chips)

    def edit_cell(
        self, request: HttpRequest, object_id: str, name: str, cell: Callable[[Entry], str]
    ) -> HttpResponse:
        """One field of the entry's form, for the list: GET gives its picker, and POST its cell."""
        if (entry := self.get_object(request, object_id)) is None:
            raise Entry.not_found()
        admin_access(request).check_editor(entry.family_id)
        data = request.POST if request.method == "POST" else None
        form = self.get_form(request, entry, change=True)(data, instance=entry)
        form.fields = {name: form.fields[name]}
        if not form.is_bound:
            return JsonResponse({"html": str(form[name])})
        if not save_if_valid(form, entry.save):
            return JsonResponse({"error": " ".join(chain(*form.errors.values()))})
        self.log_change(request, entry, [{"changed": {"fields": [form[name].label]}}])
        return JsonResponse({"html": cell(for_display([entry.pk])[0])})

    def chosen_family_id(self, rows: QuerySet) -> int:
        """The list holds one family's entries, so one of them tells."""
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

    def change_all(
        self, request: HttpRequest, entries: QuerySet, title: str, form_class: Any
    ) -> HttpResponse | None:
        form, family_id = form_class(answers(request)), self.chosen_family_id(entries)
        keep_to_family(form, family_id)
        if save_if_valid(form, lambda: update_entries(family_id, entries, form.change())):
            self.announce(request)
            return None
        return self.ask(request, entries, title, form, button="Change", note=undo_note())

    def delete_note(self) -> str:
        return undo_note()

    @admin.display(description="date", ordering="date")
    def day(self, entry: Entry) -> str:
        return entry.date.isoformat()

    @admin.display(description="description")
    def text(self, entry: Entry) -> str:
        return excerpt(entry.description, DESCRIPTION_IN_LIST) or "No description"

    @admin.display(description="tags")
    def tag_chips(self, entry: Entry) -> str:
        return chips(entry.tags.all())

    @admin.display(description="category")
    def category_name(self, entry: Entry) -> str:
        return category_label(entry.category) if entry.category else ""

    @admin.display(description="account")
    def account_name(self, entry: Entry) -> str:
        return entry.account or ""

    def member(self, entry: Any) -> str:
        return entry.user.email if entry.user else ""

    @admin.display(description="approved by")
    def approver(self, entry: Any) -> str:
        return entry.approved_by.email if entry.approved_by else ""

    @admin.display(description="amount or time", ordering="amount")
    def quantity(self, entry: Entry) -> str:
        return ", ".join(
            filter(None, [money(entry.amount, entry.currency), duration(entry.minutes)])
        )
