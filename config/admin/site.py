from collections.abc import Callable
from functools import wraps
from typing import Any

from django.apps import apps
from django.contrib import admin
from django.contrib.admin.forms import AdminAuthenticationForm
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponseBase
from django.template.response import TemplateResponse
from django.urls import URLPattern, URLResolver, reverse

from accounts.actors import Actor, acting_as
from accounts.base.admin.access import admin_access
from accounts.base.admin.filters import FamilyFilter
from accounts.models import User
from config.admin.home import family_summary
from config.admin.menu import MENU, Link, Page, family_query
from config.admin.pickers import PickerView
from entries.admin.display import entries_link
from history.admin.operations import undo_control
from history.services import listed_operations

RECENT_OPERATIONS = 6


class LoginForm(AdminAuthenticationForm):
    def confirm_login_allowed(self, user: User) -> None:
        """Refuses a user with no family, and says why: they have given the right password."""
        if not user.is_staff:
            message = "Your password is right, but you are in no family. Ask an editor to add you."
            raise ValidationError(message, code="no_family")
        super().confirm_login_allowed(user)


class TagwellSite(admin.AdminSite):
    site_header = site_title = "Tagwell"
    index_title = "Home"
    login_form = LoginForm
    # For the pages of apps that lie below this function.
    entries_link = staticmethod(entries_link)

    def admin_view(self, view: Callable, cacheable: bool = False) -> Any:
        @wraps(view)
        def acting_view(request: HttpRequest, *args: str, **kwargs: str) -> HttpResponseBase:
            access = admin_access(request)
            actor = Actor(
                access.user.pk, unrestricted=access.is_superuser, drops_idle_operations=True
            )
            with acting_as(actor):
                response = view(request, *args, **kwargs)
                # A template asks who is reading too, and with no actor would show everything.
                if isinstance(response, TemplateResponse):
                    response.render()
            access.remember_choice(response)
            return response

        return super().admin_view(acting_view, cacheable)

    def get_urls(self) -> list[URLPattern | URLResolver]:
        # Django's shortcut looks up any row of any family, and no model here has a use for it.
        return [url for url in super().get_urls() if getattr(url, "name", "") != "view_on_site"]

    def autocomplete_view(self, request: HttpRequest) -> Any:
        return PickerView.as_view(admin_site=self)(request)

    def each_context(self, request: HttpRequest) -> dict[str, Any]:
        context = super().each_context(request)
        if context["has_permission"]:
            context |= {"menu": self.menu(request), "access": admin_access(request)}
        return context

    def get_app_list(self, request: HttpRequest, app_label: str | None = None) -> list[dict]:
        """No apps: the menu takes the place of their list."""
        return []

    def menu(self, request: HttpRequest) -> dict[str, list[Link]]:
        menu = {
            group: [link for page in pages if (link := self.link_to(request, page))]
            for group, pages in MENU.items()
        }
        menu[""].insert(0, Link("Home", reverse("admin:index"), family_query(request)))
        links = [link for links in menu.values() for link in links]
        if above := [link for link in links if request.path.startswith(link.path)]:
            max(above, key=lambda link: len(link.path)).is_current = True
        return menu

    def link_to(self, request: HttpRequest, page: Page) -> Link | None:
        model_admin = self.get_model_admin(apps.get_model(page.model))
        if not model_admin.has_view_permission(request):
            return None
        route = f"admin:{page.model.lower().replace('.', '_')}_{page.view}"
        has_families = FamilyFilter in model_admin.get_list_filter(request)
        return Link(page.title, reverse(route), family_query(request) if has_families else "")

    def index(self, request: HttpRequest, extra_context: dict | None = None) -> TemplateResponse:
        access = admin_access(request)
        operations = access.limit(listed_operations()).select_related("family")[:RECENT_OPERATIONS]
        recent = [(operation, undo_control(request, operation)) for operation in operations]
        context: dict[str, Any] = {"recent": recent}
        if access.families:
            family = access.working_family()
            context |= {"family": family, "can_edit": access.can_edit(family.pk)}
            context |= family_summary(family)
        return super().index(request, context | (extra_context or {}))

    def app_index(
        self, request: HttpRequest, app_label: str, extra_context: dict | None = None
    ) -> TemplateResponse:
        return self.index(request)
