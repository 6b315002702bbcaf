from datetime import datetime
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.db.models import Model, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.formats import localize

from accounts.admin.keys import MemberOwnedForm
from accounts.base.admin.access import admin_access
from accounts.base.admin.actions import ActionAdmin, answers
from accounts.base.admin.display import badge, change_url
from accounts.models import Membership
from core.errors import BadRequest
from sync.lists import LISTS
from webhooks.addresses import looking_ahead
from webhooks.models import Webhook


class WebhookForm(MemberOwnedForm):
    url = forms.CharField(
        label="URL",
        widget=forms.TextInput({"class": "vURLField", "inputmode": "url"}),
        help_text="It is sent a signed POST whenever one of the lists changes.",
    )
    lists = forms.MultipleChoiceField(
        choices=[(name, name.capitalize()) for name in LISTS],
        initial=LISTS,
        widget=forms.CheckboxSelectMultiple,
    )

    def clean_membership(self) -> Membership:
        member = self.cleaned_data["membership"]
        self.instance.family_id = member.family_id
        return member


class WebhookAdmin(ActionAdmin):
    form = WebhookForm
    list_display = ["webhook", "member", "family", "sends", "state", "last_delivery"]
    list_select_related = ["membership__user", "family"]
    ordering = ["-pk"]
    actions = ["send_test", "rotate_secret", "delete_selected"]
    read_as = {"lists": "sends", "url": "webhook"}

    def get_fields(self, request: HttpRequest, obj: Webhook | None = None) -> tuple[str, ...]:
        owner = ["member", "family", "state"] if obj else ["membership"]
        return (*owner, "url", "lists", "enabled")

    def get_readonly_fields(self, request: HttpRequest, obj: Webhook | None = None) -> list[str]:
        return ["member", "family", "state", *self.read_as.values()] if obj else []

    def has_change_permission(self, request: HttpRequest, obj: Webhook | None = None) -> bool:
        is_own = obj is None or admin_access(request).acts_for(obj.membership)
        return is_own and super().has_change_permission(request, obj)

    def has_delete_permission(self, request: HttpRequest, obj: Webhook | None = None) -> bool:
        """True for any editor, as each must be able to stop the family's data from going out."""
        return super().has_change_permission(request, obj)

    def changeform_view(self, request: HttpRequest, *args: Any, **options: Any) -> HttpResponse:
        with looking_ahead(request.POST.get("url") if admin_access(request).can_edit() else None):
            return super().changeform_view(request, *args, **options)

    def form_context(self, request: HttpRequest, row: Webhook | None, is_refused: bool) -> dict:
        context: dict = {"show_save_and_add_another": False, "show_save_and_continue": False}
        if row:
            context["deliveries"] = [
                each | {"sent_at": datetime.fromisoformat(each["sent_at"])}
                for each in row.deliveries
            ]
            if self.has_change_permission(request, row):
                context["row_actions"] = {"send_test": "Send a test", "rotate_secret": "New secret"}
        return context

    def response_add(
        self, request: HttpRequest, obj: Webhook, post_url_continue: str | None = None
    ) -> HttpResponse:
        return self.secret_page(request, obj)

    def response_repeat(self, request: HttpRequest, row: Model) -> HttpResponse:
        note = "This webhook was made already. If you missed its secret, give it a new one."
        messages.warning(request, note)
        return redirect(change_url(row))

    def secret_page(self, request: HttpRequest, webhook: Webhook) -> HttpResponse:
        """Shows the secret on a page of its own, as a message would carry it in a cookie."""
        template, title = "admin/webhooks/webhook/secret.html", "The webhook's secret"
        return self.page(
            request, template, title=title, row=webhook, reload_url=change_url(webhook)
        )

    @admin.action(description="Send a test", permissions=["change"])
    def send_test(self, request: HttpRequest, webhooks: QuerySet[Webhook]) -> HttpResponse:
        webhook = only_one(webhooks)
        webhook.ask_for_test()
        return redirect(change_url(webhook))

    @admin.action(description="New secret", permissions=["change"])
    def rotate_secret(self, request: HttpRequest, webhooks: QuerySet[Webhook]) -> HttpResponse:
        webhook = only_one(webhooks)
        webhook.check_actor()
        if not answers(request):
            note = "The old one stops at once. What the receiver refuses meanwhile is sent again."
            return self.ask(request, webhooks, "Give {} a new secret?", button="Change", note=note)
        webhook.rotate_secret()
        return self.secret_page(request, webhook)

    def webhook(self, webhook: Webhook) -> str:
        return str(webhook)

    def member(self, webhook: Webhook) -> str:
        return webhook.membership.user.email

    def sends(self, webhook: Webhook) -> str:
        return "Everything" if webhook.lists == LISTS else ", ".join(webhook.lists).capitalize()

    def state(self, webhook: Webhook) -> str:
        if not webhook.enabled:
            return badge(f"Disabled. {webhook.disabled_reason}".removesuffix(". "), "bad")
        if not webhook.membership.user.is_active:
            return badge("User deactivated", "bad")
        if webhook.retry_at:
            return badge(f"Failing. The next try is at {localize(webhook.retry_at)}", "bad")
        return badge("Active", "good")

    def last_delivery(self, webhook: Webhook) -> str:
        last = next(iter(webhook.deliveries), None)
        return localize(datetime.fromisoformat(last["sent_at"])) if last else "Never"


def only_one(webhooks: QuerySet[Webhook]) -> Webhook:
    if len(webhooks) != 1:
        raise BadRequest("Choose one webhook at a time")
    return webhooks[0]
