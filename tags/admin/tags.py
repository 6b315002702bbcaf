from collections.abc import Sequence

from django.contrib import admin
from django.core.paginator import Paginator
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.urls import URLPattern
from django.utils.html import format_html, format_html_join

from accounts.actors import current_actor
from accounts.base.admin.access import admin_access
from accounts.base.admin.display import badge
from accounts.base.admin.filters import OptionFilter
from core.errors import blaming
from core.parsing import parse_id
from history.admin.merging import UseFilter
from tags.admin.actions import TagActions
from tags.admin.chips import chip
from tags.admin.forms import TagForm
from tags.icons import PLAIN_ICON, icon_names, icon_svg
from tags.models import Access, Folder, Tag
from tags.services import find_duplicates

LISTED_FOLDERS = 50
NO_FOLDER = "none"
GROUPS_ON_PAGE = 50
OFFERED_ICONS = 24
EVERYDAY_ICONS = (
    *("house", "shopping-cart", "utensils", "coffee", "car", "plane", "gift", "heart"),
    *("briefcase", "graduation-cap", "baby", "paw-print", "dumbbell", "pill", "wrench", "package"),
    *("receipt", "piggy-bank", "repeat", "calendar", "users", "music", "sprout", "star"),
)
LIKENESSES = {
    "accent": "Only accents differ",
    "separator": "Only spaces or punctuation differ",
    "plural": "Singular and plural",
    "typo": "One typo apart",
}


class FolderFilter(admin.SimpleListFilter):
    """Offers the first folders by name. The page of folders links to the tags of the others."""

    title = parameter_name = "folder"

    def lookups(self, request: HttpRequest, model_admin: admin.ModelAdmin) -> list[tuple[str, str]]:
        access = admin_access(request)
        folders = access.limit(Folder.objects.order_by("sort_key", "pk"))
        if access.asked_family:
            folders = folders.filter(family=access.asked_family)
        listed = folders.values_list("pk", "name")[:LISTED_FOLDERS]
        return [*((str(pk), name) for pk, name in listed), (NO_FOLDER, "No folder")]

    def queryset(self, request: HttpRequest, queryset: QuerySet) -> QuerySet:
        if not (value := self.value()):
            return queryset
        with blaming("folder"):
            return queryset.filter(folder=None if value == NO_FOLDER else parse_id(value))


class ArchivedFilter(OptionFilter):
    title = parameter_name = "archived"
    default = ("No", Q(archived=False))
    options = {"yes": ("Yes", Q(archived=True)), "all": ("Both", Q())}


class SystemFilter(OptionFilter):
    title = parameter_name = "system"
    options = {"yes": ("Yes", Q(system=True)), "no": ("No", Q(system=False))}


class TagAdmin(TagActions):
    form = TagForm
    list_display = ["tag", "uses", "folder_name", "alias_list", "marks", "family"]
    list_select_related = ["folder", "family"]
    list_filter = [FolderFilter, UseFilter, ArchivedFilter, SystemFilter]
    ordering = ["sort_key", "pk"]
    read_as = {**TagActions.read_as, "name": "tag", "content": "page_text"}
    readonly_fields = ["owned_by"]
    fieldsets = [
        (None, {"fields": ["family", "name", "description", "folder", "aliases"]}),
        ("Look", {"fields": ["color", "text_color", "icon"]}),
        ("Page", {"fields": ["content", "read_access", "write_access", "owned_by"]}),
        ("Options", {"fields": ["billable", "archived", "system"]}),
    ]

    def has_change_permission(self, request: HttpRequest, obj: Tag | None = None) -> bool:
        is_open = obj is None or obj.write_access != Access.OWNER or obj.is_actors()
        return is_open and super().has_change_permission(request, obj)

    def get_readonly_fields(self, request: HttpRequest, obj: Tag | None = None) -> list[str]:
        is_anothers = obj and obj.owner_id and not obj.is_actors()
        access = ["read_access", "write_access"] if is_anothers else []
        return [*super().get_readonly_fields(request, obj), *access]

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet, search_term: str
    ) -> tuple[QuerySet, bool]:
        """The matching tags. A picker that adds tags, and so can create, gets no archived ones."""
        if "create" in request.GET:
            queryset = queryset.filter(archived=False)
        return super().get_search_results(request, queryset.defer("content"), search_term)

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("duplicates/", self.duplicates_view, "duplicates"),
            self.route("icons/", self.icons_view, "icons"),
            *super().get_urls(),
        ]

    def duplicates_view(self, request: HttpRequest) -> HttpResponse:
        if request.method == "POST":
            page = self.response_action(request, self.get_queryset(request))
            return page or redirect(request.get_full_path())
        access = admin_access(request)
        family = access.working_family()
        tags = Tag.objects.filter(family=family).defer("content").order_by("sort_key", "pk")
        groups = Paginator(find_duplicates(list(tags)), GROUPS_ON_PAGE).get_page(
            request.GET.get("p")
        )
        return self.page(
            request,
            "admin/tags/tag/duplicates.html",
            title="Possible duplicates",
            family=family,
            can_merge=access.can_edit(family.pk),
            page_of_groups=groups,
            groups=[
                (LIKENESSES[group.reason], group.sure, [self.twin(tag) for tag in group.tags])
                for group in groups
            ],
        )

    def twin(self, tag: Tag) -> tuple[Tag, str, str]:
        return tag, chip(tag), self.uses(tag)

    def icons_view(self, request: HttpRequest) -> JsonResponse:
        """The drawings of the icons that match a search, by name, the closest first."""
        names: Sequence[str] = EVERYDAY_ICONS
        if text := "-".join(request.GET.get("q", "").lower().split()):
            found = (name for name in icon_names() if text in name)
            names = sorted(found, key=lambda name: (not name.startswith(text), len(name), name))
        icons = {}
        for name in names:
            if name == PLAIN_ICON or icon_svg(name) != icon_svg(PLAIN_ICON):
                icons[name] = icon_svg(name)
            if len(icons) == OFFERED_ICONS:
                break
        return JsonResponse(icons)

    @admin.display(ordering="sort_key")
    def tag(self, tag: Tag) -> str:
        return chip(tag)

    @admin.display(description="entries", ordering="entries_count")
    def uses(self, tag: Tag) -> str:
        return self.entries_link(tag, tag.entries_count)

    @admin.display(description="folder", ordering="folder__sort_key")
    def folder_name(self, tag: Tag) -> str:
        return tag.folder.name if tag.folder else ""

    @admin.display(description="notes")
    def marks(self, tag: Tag) -> str:
        marks = {
            "System": tag.system,
            "Archived": tag.archived,
            "Not billable": not tag.billable,
            "Public page": tag.read_access == Access.PUBLIC,
            "Private page": tag.read_access == Access.OWNER,
        }
        return format_html_join(" ", "{}", ([badge(mark)] for mark in marks if marks[mark]))

    @admin.display(description="owner")
    def owned_by(self, tag: Tag) -> str:
        return tag.owner.email if tag.owner else "No one yet"

    @admin.display(description="content")
    def page_text(self, tag: Tag) -> str:
        actor = current_actor()
        if tag.hides_page_from(actor.user_id) and not actor.unrestricted:
            return format_html("<i>{}</i>", "Only its owner can read it.")
        return "\n".join(block["content"] for block in tag.content)
