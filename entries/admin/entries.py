from functools import partial
from typing import Any

from django.contrib import admin
from django.forms import Media
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.urls import URLPattern
from django.utils import timezone
from django.utils.html import format_html

from accounts.base.admin.access import admin_access
from accounts.base.admin.display import page_url
from accounts.base.admin.scoped import Columns
from core.errors import blaming
from core.parsing import parse_choice
from core.text import excerpt
from entries.admin.cells import CATEGORY_CELL, TAGS_CELL, edit_cell
from entries.admin.changelist import EntryChangeList
from entries.admin.display import quantity
from entries.admin.filter_form import EntryFilterForm
from entries.admin.forms import EntryForm
from entries.admin.labels import LabelPages
from entries.admin.splits import SplittingEntryAdmin
from entries.admin.totals.page import totals_view
from entries.models import Entry
from entries.models.labels import LABELS, Label

DESCRIPTION_IN_LIST = 120


class EntryAdmin(SplittingEntryAdmin):
    form = EntryForm
    changelist_class = EntryChangeList
    list_display = [
        *("day", "text", "merchant_name", "tag_chips", "category_name", "account_name", "quantity")
    ]
    list_display_links = ["day", "text"]
    list_per_page = 50
    ordering = ["-date"]
    read_as = {"tag_ids": "tag_chips", "user": "member", "approved_by": "approver"}
    fieldsets = [
        (None, {"fields": ["family", "date", "description", "tag_ids", "category"]}),
        (
            "Money and time",
            {"fields": ["amount", "currency", "account", "merchant", "minutes", "user", "notes"]},
        ),
        (
            "Billing and origin",
            {
                "classes": ["collapse"],
                "fields": [
                    *("invoiced_at", "approved_at", "approved_by"),
                    *("external_id", "source_url", "metadata"),
                ],
            },
        ),
    ]

    def get_list_display(self, request: HttpRequest) -> Columns[Entry]:
        """The columns, without those of accounts and merchants if the family has none."""
        entries = Entry.objects.filter(family=admin_access(request).working_family())
        unused = [
            f"{label.field}_name"
            for label in LABELS
            if not entries.filter((f"{label.key_field}__gt", "")).exists()
        ]
        return [name for name in self.list_display if name not in unused]

    def changelist_view(
        self, request: HttpRequest, extra_context: dict | None = None
    ) -> HttpResponse:
        """Puts the family in the address, so that another tab can't change what an action meets."""
        access = admin_access(request)
        if request.method == "GET" and access.has_several and not access.asked_family:
            query = request.GET.copy()
            query["family"] = str(access.working_family().pk)
            return redirect(f"{request.path}?{query.urlencode()}")
        return super().changelist_view(request, extra_context)

    @property
    def media(self) -> Media:
        """The list's scripts, and those of the picker in the form above it."""
        return super().media + EntryFilterForm.base_fields["category"].widget.media

    def get_changeform_initial_data(self, request: HttpRequest) -> dict[str, Any]:
        return {"date": timezone.localdate(), "user": request.user.pk}

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("totals/", partial(totals_view, self), "totals"),
            self.route("labels/", self.labels_view, "labels"),
            self.route(
                "<object_id>/category/", partial(edit_cell, self, CATEGORY_CELL), "category"
            ),
            self.route("<object_id>/tags/", partial(edit_cell, self, TAGS_CELL), "tags"),
            *(route for label in LABELS for route in LabelPages(self, label).routes()),
            *super().get_urls(),
        ]

    def labels_view(self, request: HttpRequest) -> JsonResponse:
        """The names that a `LabelInput` offers."""
        with blaming("field"):
            field = parse_choice(request.GET.get("field", "account"), [x.field for x in LABELS])
        family = admin_access(request).working_family()
        return JsonResponse({"names": Label(field).names(family.pk)})

    @admin.display(description="date", ordering="date")
    def day(self, entry: Entry) -> str:
        return entry.date.isoformat()

    @admin.display(description="description")
    def text(self, entry: Entry) -> str:
        return excerpt(entry.description, DESCRIPTION_IN_LIST) or "No description"

    @admin.display(description="tags")
    def tag_chips(self, entry: Entry) -> str:
        return TAGS_CELL.html(entry)

    @admin.display(description="category")
    def category_name(self, entry: Entry) -> str:
        return CATEGORY_CELL.html(entry)

    @admin.display(description="account")
    def account_name(self, entry: Entry) -> str:
        return entry.account or ""

    @admin.display(description="merchant")
    def merchant_name(self, entry: Entry) -> str:
        if not entry.merchant:
            return ""
        url = page_url("entries_entry_changelist", family=entry.family_id, merchant=entry.merchant)
        return format_html('<a href="{}">{}</a>', url, entry.merchant)

    def member(self, entry: Entry) -> str:
        return str(entry.user or "")

    @admin.display(description="approved by")
    def approver(self, entry: Entry) -> str:
        return str(entry.approved_by or "")

    @admin.display(description="amount or time", ordering="amount")
    def quantity(self, entry: Entry) -> str:
        if entry.split_id is None:
            return quantity(entry)
        url = page_url("entries_entry_changelist", family=entry.family_id, split_id=entry.split_id)
        mark = '<a class="badge" href="{}" title="Show all parts of this split">Part</a> {}'
        return format_html(mark, url, quantity(entry))
