"""The pages of accounts and of merchants: the list, and the form that renames or merges."""

from collections.abc import Callable
from datetime import date

from django import forms
from django.contrib import messages
from django.core.exceptions import NON_FIELD_ERRORS
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern

from accounts.base.admin.access import admin_access
from accounts.base.admin.display import count_link, page_url
from accounts.base.admin.forms import save_if_valid
from accounts.models import Family
from accounts.writes import family_write
from core.errors import blaming, refusal
from core.filters import SearchFilter
from core.names import name_key
from core.text import counted, excerpt
from entries.admin.display import money
from entries.merchants.twins import find_twins
from entries.models import Entry
from entries.models.labels import NAME_LENGTH, Label
from entries.services.label_lists import LabelList, LabelRow, list_labels
from entries.services.labels import forget_alias, merge_labels
from entries.totals import compute_totals
from history.admin.undoable import UndoableAdmin, undo_note

ROWS_ON_PAGE = 100
TWINS_SHOWN = 5
# Each is applied to rows that are in alphabetical order.
ORDERS: dict[str, Callable[[LabelRow], int]] = {
    "entries": lambda row: -row.entries_count,
    "name": lambda row: 0,
    "last": lambda row: -(row.last_date or date.min).toordinal(),
}


class RenameForm(forms.Form):
    new_name = forms.CharField(
        max_length=NAME_LENGTH,
        widget=forms.TextInput({"list": "names", "autofocus": True, "class": "vTextField"}),
    )


class LabelPages:
    def __init__(self, admin: UndoableAdmin, label: Label) -> None:
        self.admin, self.label, self.plural = admin, label, f"{label.field}s"

    def routes(self) -> list[URLPattern]:
        """Named `accounts` and `accounts_rename`, or the same for merchants."""
        return [
            self.admin.route(f"{self.plural}/", self.list_view, self.plural),
            self.admin.route(f"{self.plural}/rename/", self.rename_view, f"{self.plural}_rename"),
        ]

    def list_view(self, request: HttpRequest) -> HttpResponse:
        access, query = admin_access(request), request.GET
        family = access.working_family()
        with blaming("search"):
            search = SearchFilter.parse(query.get("q", ""))
        rows = LabelList(family.pk, self.label, search)[:]
        order = query.get("o", "") if query.get("o") in ORDERS else "entries"
        page = Paginator(sorted(rows, key=ORDERS[order]), ROWS_ON_PAGE).get_page(query.get("p"))
        can_edit = access.can_edit(family.pk)
        twins = find_twins(rows) if can_edit else []
        return self.admin.page(
            request,
            "admin/entries/labels.html",
            title=self.plural.capitalize(),
            noun=self.label.field,
            family=family,
            can_edit=can_edit,
            order=order,
            page_of_rows=page,
            lines=self.lines(family, list(page)),
            twins=twins if "twins" in query else twins[:TWINS_SHOWN],
            twins_count=len(twins),
        )

    def lines(self, family: Family, rows: list[LabelRow]) -> list[tuple[LabelRow, str, list[str]]]:
        """Each row with a link to its entries, and their sum in each currency."""
        field, keys = self.label.field, [name_key(row.name) for row in rows]
        entries = Entry.objects.filter((f"{self.label.key_field}__among", keys), family=family)
        totals = compute_totals(family.pk, entries, [field])
        sums = {name: sum_.amounts for (name,), sum_ in totals.groups}
        return [
            (
                row,
                count_link(
                    row.entries_count,
                    "entries_entry_changelist",
                    family=family.pk,
                    **{field: row.name},
                ),
                [money(amount, currency) for currency, amount in sums.get(row.name, {}).items()],
            )
            for row in rows
        ]

    def rename_view(self, request: HttpRequest) -> HttpResponse:
        """Renames or merges the names in the address, where they outlast a reload or Back."""
        family = admin_access(request).editable_family()
        back = page_url(f"entries_entry_{self.plural}", family=family.pk)
        known = LabelList(family.pk, self.label).names
        names = list(dict.fromkeys(request.GET.getlist("name")))
        if not names:
            messages.warning(request, f"Tick the {self.plural} to merge first.")
            return redirect(back)
        if alias := request.POST.get("forget"):
            was_alias = forget_alias(family.pk, self.label, alias)
            text = f'"{excerpt(alias)}" is no longer an alias.'
            self.admin.announce(request, text if was_alias else "")
            return redirect(request.get_full_path())

        rows = sorted(list_labels(family.pk, self.label, names), key=ORDERS["entries"])
        form = RenameForm(request.POST or None, initial={"new_name": rows[0].name})
        if save_if_valid(form, lambda: self.rename(request, family, names, form)):
            return redirect(back)
        is_merge = len(rows) > 1
        return self.admin.page(
            request,
            "admin/entries/rename_label.html",
            form,
            title=f"Merge {counted(len(rows), self.label.field)}"
            if is_merge
            else f"Rename {self.label.field}",
            button="Merge" if is_merge else "Rename",
            noun=self.label.field,
            rows=rows,
            known=known,
            undo_note=undo_note(),
            back=back,
        )

    def rename(
        self, request: HttpRequest, family: Family, names: list[str], form: RenameForm
    ) -> None:
        with family_write(family.pk):
            # Another tab may have merged one into a label that this page never showed.
            aliases = self.label.aliases(family.pk)
            if alias := aliases.filter(alias_key__among=list(map(name_key, names))).first():
                raise refusal(
                    NON_FIELD_ERRORS, f'"{alias.alias}" has become "{alias.name}" meanwhile'
                )
            merge_labels(family.pk, self.label, names, form.cleaned_data["new_name"])
        self.admin.announce(request)
