"""What can be done to many tags at once."""

from ipaddress import ip_address
from typing import Any
from urllib.parse import urlsplit

from django.contrib import admin
from django.db.models import Count, QuerySet
from django.http import HttpRequest, HttpResponse

from accounts.base.admin.actions import answers
from accounts.base.admin.fields import keep_to_family
from accounts.base.admin.forms import save_if_valid
from accounts.changes import record_changes
from accounts.writes import family_write
from core import limits
from core.errors import BadRequest
from core.links import absolute_url
from history.admin.merging import AliasedAdmin
from history.admin.undoable import undo_note
from tags import services
from tags.admin.chips import chip
from tags.admin.forms import DeleteTagsForm, MoveForm
from tags.models import Access, Folder


def is_loopback(url: str) -> bool:
    """Whether the address leads each device to itself."""
    host = urlsplit(url).hostname or ""
    try:
        return ip_address(host).is_loopback or ip_address(host).is_unspecified
    except ValueError:
        return f".{host.rstrip('.')}".endswith(".localhost")


class TagActions(AliasedAdmin):
    actions = ["merge", "move", "archive", "unarchive", "print_labels", "delete_selected"]
    delete_form = DeleteTagsForm

    merge_rows = staticmethod(services.merge_tags)
    shown = staticmethod(chip)

    @staticmethod
    def count_entries(tags: QuerySet) -> int:
        return tags.aggregate(count=Count("links__entry_id", distinct=True))["count"]

    def delete_note(self) -> str:
        return f"Their entries stay, and lose these tags. {undo_note()}"

    def delete_rows(self, request: HttpRequest, rows: QuerySet, **options: bool) -> None:
        services.delete_tags(list(rows), **options)

    def update(self, tags: QuerySet, **values: bool | Folder | None) -> int:
        """Changes all of the tags or none, and says how many that was."""
        with family_write(self.chosen_family_id(tags)):
            for tag in tags.filter(write_access=Access.OWNER):
                tag.check_writable()
            changing: Any = tags.exclude(**values)
            record_changes(tags.model, self.chosen_family_id(tags), changing)
            return changing.update_unchecked(**values)

    @admin.action(description="Archive", permissions=["change"])
    def archive(self, request: HttpRequest, tags: QuerySet) -> None:
        self.announce(request, "Archived {}.", self.update(tags, archived=True))

    @admin.action(description="Take out of the archive", permissions=["change"])
    def unarchive(self, request: HttpRequest, tags: QuerySet) -> None:
        self.announce(request, "Took {} out of the archive.", self.update(tags, archived=False))

    @admin.action(description="Move to a folder", permissions=["change"])
    def move(self, request: HttpRequest, tags: QuerySet) -> HttpResponse | None:
        def save() -> None:
            folder = form.cleaned_data["folder"]
            place = f'"{folder}"' if folder else "no folder"
            self.announce(request, f"Moved {{}} to {place}.", self.update(tags, folder=folder))

        form = MoveForm(answers(request))
        keep_to_family(form, self.chosen_family_id(tags))
        if save_if_valid(form, save):
            return None
        return self.ask(request, tags, "Move {} to a folder", form, button="Move")

    @admin.action(description="Print QR labels")
    def print_labels(self, request: HttpRequest, tags: QuerySet) -> HttpResponse:
        if len(rows := tags[: limits.BULK_ITEMS + 1]) > limits.BULK_ITEMS:
            raise BadRequest(f"Choose at most {self.counted(limits.BULK_ITEMS)} to print")
        labels = [(tag, f"{tag.short_id}.svg", chip(tag)) for tag in rows]
        address = absolute_url(request, "")
        return self.page(
            request,
            "admin/tags/tag/labels.html",
            title=f"Labels for {self.counted(len(labels))}",
            labels=labels,
            address=address,
            local_address=address if is_loopback(address) else "",
        )
