"""For superusers alone. Other staff meet users only as the members of their families."""

from django.contrib import admin
from django.contrib.auth import admin as auth_admin
from django.contrib.auth import forms as auth_forms
from django.db.models import QuerySet
from django.http import HttpRequest

from accounts.base.admin.access import admin_access
from accounts.base.admin.forms import CheckedForm
from accounts.base.admin.scoped import ScopedAdmin
from accounts.models import User


class NewUserForm(CheckedForm, auth_forms.BaseUserCreationForm):
    pass


class UserForm(CheckedForm, auth_forms.UserChangeForm):
    pass


class UserAdmin(ScopedAdmin[User], auth_admin.UserAdmin):
    form, add_form = UserForm, NewUserForm
    add_form_template = None
    actions = None
    family_path = ""
    list_display = ["email", "full_name", "families", "is_active", "is_superuser", "last_login"]
    search_fields = ["email", "first_name", "last_name"]
    ordering = ["email"]
    filter_horizontal = list_filter = ()
    readonly_fields = ["families", "last_login", "created_at"]
    add_fieldsets = [(None, {"fields": ["email", "password1", "password2", "is_superuser"]})]
    fieldsets = [
        (None, {"fields": ["email", "password", "first_name", "last_name"]}),
        ("Access", {"fields": ["is_active", "is_superuser", *readonly_fields]}),
    ]

    def get_queryset(self, request: HttpRequest) -> QuerySet:
        users = User.objects.prefetch_related("memberships__family")
        return users if admin_access(request).is_superuser else users.none()

    def get_readonly_fields(self, request: HttpRequest, obj: User | None = None) -> list[str]:
        """Adds the user's own rights, so that no one can lock themselves out."""
        own = ["is_active", "is_superuser"] if obj == request.user else []
        return [*self.readonly_fields, *own]

    def has_view_permission(self, request: HttpRequest, obj: User | None = None) -> bool:
        return admin_access(request).is_superuser

    has_add_permission = has_change_permission = has_view_permission

    @admin.display(description="name")
    def full_name(self, user: User) -> str:
        return user.full_name

    def families(self, user: User) -> str:
        return ", ".join(f"{member.family} ({member.role})" for member in user.memberships.all())
