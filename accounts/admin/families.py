from typing import Any

from django.contrib import admin
from django.db.models import Count, QuerySet
from django.http import HttpRequest

from accounts.base.admin.access import admin_access
from accounts.base.admin.display import count_link
from accounts.base.admin.scoped import ScopedAdmin


class FamilyAdmin(ScopedAdmin):
    family_path = "pk"
    list_display = ["name", "currency", "members", "uuid", "created_at"]
    search_fields = ["name"]
    ordering = ["name", "pk"]
    fields = ["name", "currency"]

    def get_queryset(self, request: HttpRequest) -> QuerySet:
        return super().get_queryset(request).annotate(members_count=Count("membership"))

    def get_list_filter(self, request: HttpRequest) -> Any:
        return []

    def get_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        return [*self.fields, *self.get_readonly_fields(request, obj)]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        return ["uuid", "members", "created_at"] if obj else []

    def has_add_permission(self, request: HttpRequest) -> bool:
        return admin_access(request).is_superuser

    @admin.display(ordering="members_count")
    def members(self, family: Any) -> str:
        return count_link(family.members_count, "accounts_membership_changelist", family=family.pk)
