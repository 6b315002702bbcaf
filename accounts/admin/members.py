from typing import Any

from django import forms
from django.contrib import admin, messages
from django.contrib.admin.widgets import AdminTextInputWidget
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.http import HttpRequest

from accounts.base.admin.access import AdminAccess, admin_access
from accounts.base.admin.actions import ActionAdmin
from accounts.base.admin.display import badge
from accounts.base.admin.forms import FamilyRowForm, show_refusal
from accounts.base.admin.scoped import FamilyRowAdmin, FieldNames
from accounts.models import ApiKey, Membership, User
from accounts.models.user import tidy_email
from core.errors import Forbidden, blaming, refusal

NAMES = ["first_name", "last_name"]


def owns_anything(user: User) -> bool:
    """Whether the user owns any row. That shows a use of keys that have since been removed."""
    relations: Any = User._meta.get_fields(include_hidden=True)
    return any(
        relation.related_model.objects.filter(owner=user).exists()
        for relation in relations
        if relation.one_to_many and relation.field.name == "owner"
    )


def may_rename(access: AdminAccess, user: User) -> bool:
    """Whether the user may be renamed. An editor must be one in each family that shows the name."""
    if access.is_superuser or user.pk in (None, access.user.pk):
        return True
    family_ids = user.memberships.values_list("family_id", flat=True)
    return not user.is_superuser and all(map(access.can_edit, family_ids))


def may_set_password(access: AdminAccess, user: User) -> bool:
    """Whether the password may be set. An editor may do so only for an account never used.

    Even a fellow member's account reaches further than theirs: to that member's private tags.
    """
    if access.is_superuser or user.pk is None:
        return True
    is_used = (
        user.last_login
        or ApiKey.objects.filter(membership__user=user).exists()
        or owns_anything(user)
    )
    return not is_used and may_rename(access, user)


def is_own_place(request: HttpRequest, member: Membership | None) -> bool:
    """Whether it is the user's own membership. Only others change it, so an editor always stays."""
    access = admin_access(request)
    return member is not None and member.user_id == access.user.pk and not access.is_superuser


class MemberForm(FamilyRowForm):
    email = forms.EmailField(
        help_text="Their login. If it is new here, a user is made.",
        widget=forms.EmailInput({"class": "vTextField", "autocomplete": "off"}),
    )
    first_name = forms.CharField(required=False, widget=AdminTextInputWidget)
    last_name = forms.CharField(
        required=False,
        widget=AdminTextInputWidget,
        help_text="An import finds them by this name, as in a card's “Card Member” column.",
    )
    password = forms.CharField(
        required=False,
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
        help_text="Lets them into this admin. Leave it empty for someone who has one already.",
    )

    renamed = {"user": "email"}
    is_renamed = False

    class Meta:
        help_texts = {"role": "An editor changes anything in the family. A viewer only reads."}

    def fit_fields(self) -> None:
        super().fit_fields()
        if not self.instance.pk:
            return
        user = self.instance.user
        self.initial = {**self.initial, **{name: getattr(user, name) for name in NAMES}}
        # Django keeps a declared field on the form even where the page leaves it out.
        for name in self.declared_fields.keys() - set(self._meta.fields or ()):
            del self.fields[name]

    def clean(self) -> None:
        if not self.instance.pk and "email" not in self.cleaned_data:
            return
        self.user = self.instance.user if self.instance.pk else self.named_user()
        try:
            self.rename()
            self.user.clean_fields(exclude=["password"])
            if password := self.cleaned_data.get("password"):
                with blaming("password"):
                    self.check_password(password)
        except ValidationError as error:
            show_refusal(self, error)

    def named_user(self) -> User:
        email = tidy_email(self.cleaned_data["email"])
        return User.objects.filter(email=email).first() or User(email=email)

    def rename(self) -> None:
        """Puts the typed names on the user. When adding a member, an empty one changes nothing."""
        for name in NAMES:
            typed = self.cleaned_data.get(name)
            if (
                typed is None
                or typed == getattr(self.user, name)
                or not (typed or self.instance.pk)
            ):
                continue
            if not may_rename(self.access, self.user):
                raise refusal(name, "can't be set: this user's account is in use. Leave it empty")
            setattr(self.user, name, typed)
            self.is_renamed = True

    def check_password(self, password: str) -> None:
        if not may_set_password(self.access, self.user):
            raise ValidationError("can't be set: this user's account is in use. Leave it empty")
        validate_password(password, self.user)

    def save_user(self) -> User:
        password = self.cleaned_data.get("password")
        if password or self.user.pk is None:
            self.user.set_password(password or None)
        if password or self.user.pk is None or self.is_renamed:
            self.user.save()
        return self.user


class MemberAdmin(ActionAdmin[Membership], FamilyRowAdmin[Membership]):
    form = MemberForm
    list_display = ["member", "name", "role", "login", "family", "created_at"]
    list_select_related = ["user", "family"]
    search_fields = ["user__email", "user__first_name", "user__last_name"]
    ordering = ["family_id", "user__email"]

    def get_fields(self, request: HttpRequest, obj: Membership | None = None) -> FieldNames:
        if obj is None:
            return ["family", "email", *NAMES, "role", "password"]
        access, may_change = admin_access(request), self.has_change_permission(request, obj)
        names = NAMES if may_change and may_rename(access, obj.user) else ["name"]
        password = ["password"] if may_change and may_set_password(access, obj.user) else []
        return ["family", "member", *names, "role", "login", *password]

    def get_readonly_fields(self, request: HttpRequest, obj: Membership | None = None) -> list[str]:
        own = ["role"] if is_own_place(request, obj) else []
        return ["family", "member", "name", "login", *own] if obj else []

    def has_change_permission(self, request: HttpRequest, obj: Membership | None = None) -> bool:
        is_refused = is_own_place(request, obj) and "role" in request.POST
        return not is_refused and super().has_change_permission(request, obj)

    def has_delete_permission(self, request: HttpRequest, obj: Membership | None = None) -> bool:
        return not is_own_place(request, obj) and super().has_delete_permission(request, obj)

    def store(self, row: Membership, form: MemberForm) -> None:
        is_known = row.pk is None and form.user.pk and form.user.has_usable_password()
        row.user = form.save_user()
        row.save()
        if is_known and not form.cleaned_data["password"]:
            note = f"{row.user} had an account already: whoever has its password is now let in."
            messages.warning(form.access.request, note)

    def delete_note(self) -> str:
        return "They can no longer see the family, and their keys for it stop. Their entries stay."

    def delete_rows(self, request: HttpRequest, rows: QuerySet, **options: bool) -> None:
        if not all(self.has_delete_permission(request, member) for member in rows):
            raise Forbidden("You can't remove yourself: ask another editor")
        rows.delete()

    @admin.display(ordering="user__email")
    def member(self, member: Membership) -> str:
        return member.user.email

    def name(self, member: Membership) -> str:
        return member.user.full_name

    def login(self, member: Membership) -> str:
        if not member.user.is_active:
            return badge("Deactivated", "bad")
        if member.user.has_usable_password():
            return badge("Can log in", "good")
        return badge("No password")
