from typing import Any

from django import forms
from django.contrib import admin, messages
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.http import HttpRequest

from accounts.base.admin.access import AdminAccess, admin_access
from accounts.base.admin.actions import ActionAdmin
from accounts.base.admin.display import badge
from accounts.base.admin.forms import FamilyRowForm, show_refusal
from accounts.base.admin.scoped import FamilyRowAdmin
from accounts.models import ApiKey, Membership, User
from accounts.models.user import tidy_email
from core.errors import Forbidden, blaming


def owns_anything(user: User) -> bool:
    """Keys go when their member is removed, but what was made with them stays."""
    relations: Any = User._meta.get_fields(include_hidden=True)
    return any(
        relation.related_model.objects.filter(owner=user).exists()
        for relation in relations
        if relation.one_to_many and relation.field.name == "owner"
    )


def may_set_password(access: AdminAccess, user: User) -> bool:
    """An editor may open an account for someone, but never take over one that is in use.

    Even a fellow member's account reaches further than theirs: to that member's private tags.
    """
    if access.is_superuser or user.pk is None:
        return True
    family_ids = user.memberships.values_list("family_id", flat=True)
    return not (
        user.is_superuser
        or user.has_usable_password()
        or user.last_login
        or ApiKey.objects.filter(membership__user=user).exists()
        or owns_anything(user)
        or not all(map(access.can_edit, family_ids))
    )


class MemberForm(FamilyRowForm):
    email = forms.EmailField(
        help_text="Their login. If it is new here, a user is made.",
        widget=forms.EmailInput({"class": "vTextField", "autocomplete": "off"}),
    )
    password = forms.CharField(
        required=False,
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
        help_text="Lets them into this admin. Leave it empty for someone who has one already.",
    )

    renamed = {"user": "email"}

    class Meta:
        help_texts = {"role": "An editor changes anything in the family. A viewer only reads."}

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        if self.instance.pk:
            del self.fields["email"]

    def clean(self) -> None:
        if not self.instance.pk and "email" not in self.cleaned_data:
            return
        self.user = self.instance.user if self.instance.pk else self.named_user()
        try:
            self.user.clean_fields(exclude=["password"])
            if password := self.cleaned_data.get("password"):
                with blaming("password"):
                    self.check_password(password)
        except ValidationError as error:
            show_refusal(self, error)

    def named_user(self) -> User:
        email = tidy_email(self.cleaned_data["email"])
        return User.objects.filter(email=email).first() or User(email=email)

    def check_password(self, password: str) -> None:
        if not may_set_password(self.access, self.user):
            raise ValidationError("can't be set: this user's account is in use. Leave it empty")
        validate_password(password, self.user)

    def save_user(self) -> User:
        password = self.cleaned_data.get("password")
        if password or self.user.pk is None:
            self.user.set_password(password or None)
            self.user.save()
        return self.user


class MemberAdmin(ActionAdmin, FamilyRowAdmin):
    form = MemberForm
    list_display = ["member", "role", "login", "family", "created_at"]
    list_select_related = ["user", "family"]
    search_fields = ["user__email"]
    ordering = ["family_id", "user__email"]

    def get_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        if obj is None:
            return ["family", "email", "role", "password"]
        may_set = self.has_change_permission(request, obj) and may_set_password(
            admin_access(request), obj.user
        )
        return ["family", "member", "role", "login", *(["password"] if may_set else [])]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        return ["family", "member", "login"] if obj else []

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        """An editor's own place is for others to change, so a family always keeps an editor."""
        is_own = obj and obj.user_id == request.user.pk and not admin_access(request).is_superuser
        return not is_own and super().has_change_permission(request, obj)

    def store(self, row: Membership, form: MemberForm) -> None:
        is_known = row.pk is None and form.user.pk and form.user.has_usable_password()
        row.user = form.save_user()
        row.save()
        if is_known and not form.cleaned_data["password"]:
            note = f"{row.user} had an account already: whoever has its password is now let in."
            messages.warning(form.access.request, note)

    def delete_note(self) -> str:
        return "They can no longer see the family, and their keys for it stop. Their entries stay."

    def delete_rows(self, request: HttpRequest, rows: QuerySet, **options: Any) -> None:
        if not all(self.has_change_permission(request, member) for member in rows):
            raise Forbidden("You can't remove yourself: ask another editor")
        rows.delete()

    @admin.display(ordering="user__email")
    def member(self, member: Membership) -> str:
        return member.user.email

    def login(self, member: Membership) -> str:
        if not member.user.is_active:
            return badge("Deactivated", "bad")
        if member.user.has_usable_password():
            return badge("Can log in", "good")
        return badge("No password")
