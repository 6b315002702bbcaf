"""Splitting an entry, and joining its parts again."""

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.urls import URLPattern, reverse

from accounts.base.admin.actions import answers
from accounts.base.admin.display import change_url, local_url
from accounts.base.admin.forms import save_if_valid
from accounts.writes import family_write
from core.errors import BadRequest
from entries.admin.actions import EntryActions
from entries.admin.display import quantity
from entries.admin.split_form import SplitForm
from entries.models import Entry
from entries.services.splits import MEASURES, MOST_PARTS, join_entry, parts_of
from history.admin.undoable import undo_note


def measures_of(entry: Entry) -> list[str]:
    """What the entry has that can be divided."""
    if measures := [name for name in MEASURES if getattr(entry, name)]:
        return measures
    raise BadRequest("An entry with no amount and no time can't be split")


def described(part: Entry) -> str:
    return f"{part}: {quantity(part)}, {part.category or 'no category'}"


class SplittingEntryAdmin(EntryActions):
    actions = [*EntryActions.actions[:-1], "split", "join", "delete_selected"]

    def get_urls(self) -> list[URLPattern]:
        return [self.route("<object_id>/split/", self.split_view, "split"), *super().get_urls()]

    def form_context(self, request: HttpRequest, row: Entry | None, is_refused: bool) -> dict:
        if not (row and row.split_id):
            return {}
        actions = {"join": "Join the parts"} if self.has_change_permission(request, row) else {}
        return {
            "parts": [(part, described(part)) for part in parts_of(row)],
            "row_actions": actions,
        }

    def split_form(self, request: HttpRequest, entry: Entry) -> SplitForm:
        measures, asked = measures_of(entry), request.GET.get("by")
        data = request.POST if request.method == "POST" else None
        return SplitForm(data, entry, asked if asked in measures else measures[0])

    def split_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        """Returns to `next`, or else to the entry's form, which lists the parts."""
        entry = self.editable(request, object_id)
        back = local_url(request, request.GET.get("next")) or change_url(entry)
        form = self.split_form(request, entry)
        if "preview" in request.POST:
            return JsonResponse(form.preview())
        if form.is_bound:
            with family_write(entry.family_id):
                form = self.split_form(request, self.existing(request, object_id))
                if save_if_valid(form, form.save):
                    self.announce(request)
                    return redirect(back)
        return self.page(
            request,
            "admin/entries/entry/split.html",
            form,
            title="Split an entry",
            entry=entry,
            whole=quantity(entry),
            other_measures=[name for name in measures_of(entry) if name != form.measure],
            most_parts=MOST_PARTS,
            back=back,
            note=undo_note(),
        )

    @admin.action(description="Split", permissions=["change"])
    def split(self, request: HttpRequest, entries: QuerySet) -> HttpResponse:
        if len(chosen := entries[:2]) > 1:
            raise BadRequest("Choose one entry to split")
        measures_of(chosen[0])
        query = {"next": request.get_full_path()}
        return redirect(reverse("admin:entries_entry_split", args=[chosen[0].pk], query=query))

    @admin.action(description="Join the parts", permissions=["change"])
    def join(self, request: HttpRequest, entries: QuerySet) -> HttpResponse | None:
        chosen = list(entries[: MOST_PARTS + 1])
        if len({entry.split_id for entry in chosen}) > 1 or chosen[0].split_id is None:
            raise BadRequest("Choose parts of one split to join")
        if answers(request):
            join_entry(chosen[0])
            self.announce(request)
            return None
        parts = [described(part) for part in parts_of(chosen[0])]
        return self.ask(
            request,
            entries,
            f"Join {len(parts)} parts?",
            rows=parts,
            unlisted="",
            button="Join",
            note=f"The entry keeps the first part's category, tags and notes. {undo_note()}",
        )
