"""What the pages of tags and of categories share: aliases, counts of entries, and merging."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse, QueryDict
from django.utils.functional import SimpleLazyObject
from django.utils.html import format_html

from accounts.abstract_models import AliasedModel
from accounts.base.admin.actions import answers
from accounts.base.admin.fields import Lines
from accounts.base.admin.filters import OptionFilter
from accounts.base.admin.forms import FamilyRowForm
from core.errors import BadRequest
from core.text import counted
from history.admin.undoable import UndoableAdmin, undo_note
from history.models import Operation
from history.removal import effects_of

MOST_IN_MERGE = 100


class AliasedForm(FamilyRowForm):
    aliases = Lines(required=False, help_text="Other names that find it, one on a line.")


class UseFilter(OptionFilter):
    title = parameter_name = "use"
    options = {"used": ("In use", Q(entries_count__gt=0)), "unused": ("Unused", Q(entries_count=0))}


class MergeForm(forms.Form):
    def __init__(self, data: QueryDict | None, labels: dict[str, str]) -> None:
        super().__init__(data, initial={"into": next(iter(labels))})
        self.fields["into"] = forms.ChoiceField(
            label="Keep", choices=list(labels.items()), widget=forms.RadioSelect
        )


class AliasedAdmin(UndoableAdmin):
    form = AliasedForm
    search_fields = ["search_key"]
    search_help_text = "Part of a name or alias"
    read_as = {"aliases": "alias_list"}

    merge_rows: Callable[..., Operation]
    count_entries: Callable[[QuerySet], int]

    @admin.action(description="Merge", permissions=["change"])
    def merge(self, request: HttpRequest, chosen: QuerySet) -> HttpResponse | None:
        rows = {str(row.pk): row for row in chosen.order_by("-entries_count")[: MOST_IN_MERGE + 1]}
        if not 1 < len(rows) <= MOST_IN_MERGE:
            raise BadRequest(f"Choose from 2 to {self.counted(MOST_IN_MERGE)} to merge")
        total = self.count_entries(chosen)
        form = MergeForm(answers(request), {pk: self.outlook(r, total) for pk, r in rows.items()})
        if not form.is_valid():
            note = f"The others become its aliases, so their names still find it. {undo_note()}"
            effects = effects_of(list(rows.values()), list(rows.values()))
            options = list(zip(form["into"], effects.values(), strict=True))
            context = {"button": "Merge", "note": note, "options": options}
            return self.ask(request, chosen, "Merge {}", form, "admin/merge.html", **context)
        into = rows.pop(form.cleaned_data["into"])
        self.merge_rows(list(rows.values()), into=into)
        self.announce(request)
        return None

    @admin.action(description="Delete", permissions=["delete"])
    def delete_selected(
        self, request: HttpRequest, rows: QuerySet, **context: Any
    ) -> HttpResponse | None:
        effects = SimpleLazyObject(lambda: effects_of(list(rows), [None])[None])
        context |= {"template": "admin/delete_with_effects.html", "effects": effects}
        return super().delete_selected(request, rows, **context)

    def outlook(self, survivor: AliasedModel, total: int) -> str:
        """A survivor's label in the merge form, with the number of entries that move to it."""
        moving = total - survivor.entries_count
        return format_html(
            '{} <span class="quiet">has {}. <b>{}</b> to it, which makes {}.</span>',
            self.shown(survivor),
            counted(survivor.entries_count, "entry", "entries"),
            counted(moving, "entry moves", "entries move"),
            f"{total:,}",
        )

    def entries_link(self, row: AliasedModel, count: int) -> str:
        """A link to the row's entries. The site makes it, as their app is above this one."""
        site: Any = self.admin_site
        return site.entries_link(row, count)

    @admin.display(description="aliases")
    def alias_list(self, row: AliasedModel) -> str:
        return ", ".join(row.aliases)
