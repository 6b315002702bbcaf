from django import forms
from django.apps import apps
from django.contrib import admin, messages
from django.contrib.admin.models import LogEntry
from django.contrib.contenttypes.models import ContentType
from django.core.exceptions import PermissionDenied, ValidationError
from django.db.models import BigIntegerField, Count, Exists, OuterRef, Q, QuerySet
from django.db.models.functions import Cast
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect

from accounts.base.admin.access import admin_access
from accounts.base.admin.actions import answers
from accounts.base.admin.display import count_link
from accounts.base.admin.scoped import FieldNames, ScopedAdmin
from accounts.models import Family, Membership
from accounts.removal import delete_family
from accounts.writes import family_write
from core.names import name_key, tidy_name
from core.text import counted

DELETE_NOTE = (
    "All of it goes, with its history, and its keys and printed labels stop working. Its users "
    "stay, and can log in only if they have another family. This can't be undone."
)


class DeleteFamilyForm(forms.Form):
    name = forms.CharField(label="Type its name", widget=forms.TextInput({"autocomplete": "off"}))

    def __init__(self, data: QueryDict | None, family: Family) -> None:
        super().__init__(data)
        self.family = family

    def clean_name(self) -> None:
        if name_key(tidy_name(self.cleaned_data["name"])) != name_key(self.family.name):
            raise ValidationError("That is not this family's name.")


class FamilyAdmin(ScopedAdmin[Family]):
    family_path = "pk"
    list_display = ["name", "currency", "members", "uuid", "created_at"]
    search_fields = ["name"]
    ordering = ["name", "pk"]
    fields = ["name", "currency"]

    def get_queryset(self, request: HttpRequest) -> QuerySet:
        return super().get_queryset(request).annotate(members_count=Count("membership"))

    def get_fields(self, request: HttpRequest, obj: Family | None = None) -> FieldNames:
        return [*self.fields, *self.get_readonly_fields(request, obj)]

    def get_readonly_fields(self, request: HttpRequest, obj: Family | None = None) -> list[str]:
        return ["uuid", "members", "created_at"] if obj else []

    def has_add_permission(self, request: HttpRequest) -> bool:
        return admin_access(request).is_superuser

    def has_delete_permission(self, request: HttpRequest, obj: Family | None = None) -> bool:
        return admin_access(request).is_superuser

    def delete_view(
        self, request: HttpRequest, object_id: str, extra_context: dict | None = None
    ) -> HttpResponse:
        if not self.has_delete_permission(request):
            raise PermissionDenied
        family = self.existing(request, object_id)
        form = DeleteFamilyForm(answers(request), family)
        if form.is_valid():
            with family_write(family.pk):
                self.delete_log(family)
                delete_family(family)
            messages.success(request, f'Deleted the family "{family}".')
            return redirect("admin:accounts_family_changelist")
        counts = [(pages.opts, rows.count()) for pages, rows in self.contents(family)]
        return self.page(
            request,
            "admin/confirm.html",
            form,
            title=f"Delete the family “{family}”?",
            rows=[
                counted(count, str(opts.verbose_name), str(opts.verbose_name_plural))
                for opts, count in counts
                if count and opts is not self.opts
            ],
            note=DELETE_NOTE,
            button="Delete for good",
            is_destructive=True,
            back="../change/",
        )

    def contents(self, family: Family) -> list[tuple[ScopedAdmin, QuerySet]]:
        """The admin of each model that belongs to a family, with this family's rows."""
        admins = [
            self.admin_site.get_model_admin(model)
            for model in apps.get_models()
            if self.admin_site.is_registered(model)
        ]
        return [
            (pages, pages.model.objects.filter(**{pages.family_path: family.pk}))
            for pages in admins
            if isinstance(pages, ScopedAdmin) and pages.family_path
        ]

    def delete_log(self, family: Family) -> None:
        """Deletes the family's part of the admin's log, which names even rows that are gone."""
        log = LogEntry.objects.alias(row_id=Cast("object_id", BigIntegerField()))
        by_members = Q(user__in=Membership.user_ids(family.pk))
        for pages, rows in self.contents(family):
            is_ours = Q(Exists(rows.filter(pk=OuterRef("row_id"))))
            is_gone = ~Exists(pages.model.objects.filter(pk=OuterRef("row_id")))
            content_type = ContentType.objects.get_for_model(pages.model)
            log.filter(is_ours | (by_members & is_gone), content_type=content_type).delete()

    @admin.display(ordering="members_count")
    def members(self, family: Family) -> str:
        count = family.members_count  # type: ignore[attr-defined]
        return count_link(count, "accounts_membership_changelist", family=family.pk)
