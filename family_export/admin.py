from django.http import HttpRequest, HttpResponseBase
from django.urls import URLPattern

from accounts.actors import current_actor
from accounts.admin.families import FamilyAdmin
from accounts.base.admin.access import admin_access
from family_export.writing import export_response


class ExportingFamilyAdmin(FamilyAdmin):
    """Adds the download of a family's file, which every member may have."""

    def get_urls(self) -> list[URLPattern]:
        return [self.route("export/", self.export_view, "export"), *super().get_urls()]

    def export_view(self, request: HttpRequest) -> HttpResponseBase:
        family = admin_access(request).working_family()
        entries = request.GET.get("entries") != "false"
        return export_response(family, current_actor(), entries=entries)
