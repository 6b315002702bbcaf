from datetime import datetime, time

from django import forms
from django.contrib import admin, messages
from django.core.exceptions import ValidationError
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.formats import localize

from accounts.admin.permissions import Permissions
from accounts.base.admin.access import admin_access
from accounts.base.admin.actions import ActionAdmin, answers
from accounts.base.admin.display import badge, change_url
from accounts.base.admin.fields import Moment
from accounts.base.admin.filters import OptionFilter
from accounts.base.admin.forms import CheckedForm
from accounts.base.admin.scoped import FieldNames
from accounts.models import ApiKey, Family, Membership, Role
from core.links import absolute_url

FACTS = ["prefix", "member", "family", "state", "last_use"]


class Expiry(Moment):
    """The moment at which a key expires. With no time, it is the end of the day."""

    default_time = time(23, 59, 59)


class MemberOwnedForm(CheckedForm):
    """For a row that acts as its `membership`."""

    def fit_fields(self) -> None:
        if self.instance.pk:
            return
        # Only a superuser may make one for someone else.
        own = Membership.objects.filter(user=self.access.user)
        members = (
            Membership.objects.all() if self.access.is_superuser else own.filter(role=Role.EDITOR)
        )
        self.fields["membership"] = forms.ModelChoiceField(
            members.select_related("user", "family").order_by("family", "user__email"),
            label="Member",
            empty_label=None,
            initial=own.filter(role=Role.EDITOR).order_by("pk").first(),
        )


class KeyForm(MemberOwnedForm):
    permissions = Permissions()
    expires_at = Expiry(required=False, help_text="In UTC. With no time, the end of that day.")

    def clean_expires_at(self) -> datetime | None:
        expiry = self.cleaned_data["expires_at"]
        if expiry and expiry <= timezone.now() and not self.instance.pk:
            raise ValidationError("That is in the past, so the key would never work.")
        return expiry


class RevokedFilter(OptionFilter):
    title = parameter_name = "revoked"
    options = {"no": ("No", Q(revoked_at=None)), "yes": ("Yes", ~Q(revoked_at=None))}


class KeyAdmin(ActionAdmin[ApiKey]):
    form = KeyForm
    family_path = "membership__family_id"
    list_display = [
        "key",
        "member",
        "family",
        "scope",
        "allowed",
        "state",
        "last_use",
        "expires_at",
    ]
    list_select_related = ["membership__user", "membership__family"]
    list_filter = [RevokedFilter]
    search_fields = ["name", "prefix", "membership__user__email"]
    ordering = ["-pk"]
    actions = ["revoke"]
    read_as = {"permissions": "allowed"}

    def get_fields(self, request: HttpRequest, obj: ApiKey | None = None) -> FieldNames:
        settings = ["name", "scope", "expires_at", "rate_limit", "permissions"]
        return [*(FACTS if obj else ["membership"]), *settings]

    def get_readonly_fields(self, request: HttpRequest, obj: ApiKey | None = None) -> list[str]:
        return [*FACTS, "allowed"]

    def has_change_permission(self, request: HttpRequest, obj: ApiKey | None = None) -> bool:
        is_own = obj is None or admin_access(request).acts_for(obj.membership)
        return is_own and super().has_change_permission(request, obj)

    def has_delete_permission(self, request: HttpRequest, obj: ApiKey | None = None) -> bool:
        return False

    def form_context(self, request: HttpRequest, row: ApiKey | None, is_refused: bool) -> dict:
        may_revoke = (
            row and not row.revoked_at and admin_access(request).can_edit(self.family_id_of(row))
        )
        return {
            "show_save_and_add_another": False,
            "show_save_and_continue": False,
            "row_actions": {"revoke": "Revoke"} if may_revoke else {},
        }

    def store(self, row: ApiKey, form: KeyForm) -> None:
        if row.pk is None:
            row.make_secret()
        row.save()

    def response_repeat(self, request: HttpRequest, row: ApiKey) -> HttpResponse:
        note = "This key was made already, and is shown only once. If you missed it, revoke it."
        messages.warning(request, note)
        return redirect(change_url(row))

    def response_add(
        self, request: HttpRequest, obj: ApiKey, post_url_continue: str | None = None
    ) -> HttpResponse:
        """Shows the secret on a page of its own, as a message would carry it in a cookie."""
        path = "/api/v1/tags" if "tags:view" in obj.allowed else "/api/v1/me"
        curl = f"curl {absolute_url(request, path)} -H 'X-Api-Key: {obj.secret}'"
        template = "admin/accounts/apikey/created.html"
        return self.page(
            request, template, title="Your new key", key=obj, curl=curl, reload_url=change_url(obj)
        )

    @admin.action(description="Revoke", permissions=["change"])
    def revoke(self, request: HttpRequest, keys: QuerySet) -> HttpResponse | None:
        if not answers(request):
            note = "Whatever uses them stops at once. This can't be undone."
            return self.ask(
                request, keys, "Revoke {}?", button="Revoke", is_destructive=True, note=note
            )
        live = keys.filter(revoked_at=None)
        for key in live:
            key.revoke()
        self.announce(request, "Revoked {}.", len(live))
        return None

    @admin.display(ordering="name")
    def key(self, key: ApiKey) -> str:
        return str(key)

    def member(self, key: ApiKey) -> str:
        return key.membership.user.email

    def family(self, key: ApiKey) -> Family:
        return key.membership.family

    @admin.display(description="permissions")
    def allowed(self, key: ApiKey) -> str:
        return ", ".join(key.permissions or ["All data"])

    def state(self, key: ApiKey) -> str:
        if key.revoked_at:
            return badge("Revoked", "bad")
        if key.expires_at and key.expires_at <= timezone.now():
            return badge("Expired", "bad")
        if not key.membership.user.is_active:
            return badge("User deactivated", "bad")
        return badge("Active", "good")

    @admin.display(ordering="last_used_at")
    def last_use(self, key: ApiKey) -> str:
        return localize(key.last_used_at) if key.last_used_at else "Never"
