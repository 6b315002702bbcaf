from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.forms import Media
from django.http import HttpRequest, HttpResponse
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
from entries.admin.display import chips, duration, money
from entries.admin.filter_form import EntryFilterForm
from entries.admin.forms import BulkCategoryForm, BulkTagsForm, EntryForm
from entries.admin.totals import totals_context
from entries.models import Entry
from entries.services.bulk import update_entries
from history.admin.undoable import UndoableAdmin, undo_note

DESCRIPTION_IN_LIST = 120


class EntryAdmin(UndoableAdmin):
    form = EntryForm
    list_display = ["day", "text", "tag_chips", "category_name", "quantity"]
    list_display_links = ["day", "text"]
    list_per_page = 50
    sortable_by = ()
    actions = ["change_tags", "change_category", "delete_selected"]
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
            *super().get_urls(),
        ]

    def totals_view(self, request: HttpRequest) -> HttpResponse:
        context = totals_context(request)
        return self.page(request, "admin/entries/entry/totals.html", title="Totals", **context)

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

    @admin.display(description="date")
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

    def member(self, entry: Any) -> str:
        return entry.user.email if entry.user else ""

    @admin.display(description="approved by")
    def approver(self, entry: Any) -> str:
        return entry.approved_by.email if entry.approved_by else ""

    @admin.display(description="amount or time")
    def quantity(self, entry: Entry) -> str:
        return ", ".join(
            filter(None, [money(entry.amount, entry.currency), duration(entry.minutes)])
        )
