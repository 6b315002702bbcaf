from django.contrib import admin
from django.db.models import Q, QuerySet
from django.http import HttpRequest

from accounts.base.admin.access import admin_access
from accounts.base.admin.filters import OptionFilter
from core.errors import blaming
from core.parsing import parse_id
from tags.models import Folder

LISTED_FOLDERS = 50
NO_FOLDER = "none"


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
