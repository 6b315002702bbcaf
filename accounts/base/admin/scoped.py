"""The base of every model's pages: they show the reader's families, and no other."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from operator import attrgetter
from typing import Any, Generic, TypeVar

from django import forms
from django.contrib import admin, messages
from django.contrib.admin.helpers import AdminForm
from django.contrib.admin.models import LogEntry
from django.contrib.admin.views.main import ChangeList
from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import DateField, DateTimeField, Field, IntegerField, Model, QuerySet
from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse, HttpResponseBase, QueryDict
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.urls import URLPattern, path
from django.utils.text import capfirst

from accounts.abstract_models import FamilyModel
from accounts.base.admin.access import admin_access
from accounts.base.admin.display import local_url
from accounts.base.admin.fields import (
    DateInput,
    Moment,
    MomentInput,
    PickedRow,
    settle_kinds,
    sound_ids,
)
from accounts.base.admin.filters import FamilyFilter
from accounts.base.admin.forms import CheckedForm, FamilyRowForm
from accounts.base.admin.numbers import NumberInput, TypedAmount, TypedInteger
from accounts.base.admin.resubmission import form_digest, id_added_before
from accounts.writes import families_write
from core.amounts import AmountField
from core.errors import NotFound, Problem, blaming
from core.filters import SearchFilter

Row = TypeVar("Row", bound=Model)
FamilyRow = TypeVar("FamilyRow", bound=FamilyModel)
# What `get_fields` and `get_list_display` give.
FieldNames = list[str | list[str] | tuple[str, ...] | tuple[()]]
Columns = list[str | Callable[[Row], str | bool]]


class LateRefusal(Exception):
    """A rule that broke in `save()`, after the form had passed."""


class ScopedAdmin(admin.ModelAdmin, Generic[Row]):
    form: type[CheckedForm] = CheckedForm
    show_facets = admin.ShowFacets.NEVER
    show_full_result_count = False
    view_on_site = False
    actions: Sequence[str] | None = None
    formfield_overrides = {
        AmountField: {"form_class": TypedAmount},
        IntegerField: {"form_class": TypedInteger, "widget": NumberInput},
        DateField: {"widget": DateInput},
        DateTimeField: {"form_class": Moment, "widget": MomentInput},
    }

    changelist_class = ChangeList
    # The way from a row to its family's id. Empty if the rows belong to no family.
    family_path = "family_id"
    # For someone who can only read: the methods that stand in for fields such as JSON lists.
    read_as: Mapping[str, str] = {}

    def family_id_of(self, row: Row) -> int:
        return attrgetter(self.family_path.replace("__", "."))(row)

    def get_queryset(self, request: HttpRequest) -> QuerySet:
        return admin_access(request).limit(super().get_queryset(request), self.family_path)

    def get_object(
        self, request: HttpRequest, object_id: str, from_field: str | None = None
    ) -> Row | None:
        return self.get_queryset(request).filter(pk__in=sound_ids([object_id])).first()

    def existing(self, request: HttpRequest, object_id: str | int) -> Row:
        if (row := self.get_object(request, str(object_id))) is None:
            raise NotFound(f"That {self.opts.verbose_name} does not exist")
        return row

    def editable(self, request: HttpRequest, object_id: str) -> Row:
        """The row, for a view of its own that changes it."""
        row = self.existing(request, object_id)
        admin_access(request).check_editor(self.family_id_of(row))
        return row

    def lookup_allowed(self, lookup: str, value: str, request: HttpRequest) -> bool:  # type: ignore[override]
        """Allows only the list's filters, as a lookup could spell out a private page or a hash."""
        return lookup in {spec.parameter_name for spec in self.get_list_filter(request)}

    def get_list_filter(self, request: HttpRequest) -> list:
        is_in_family = self.family_path.endswith("family_id")
        return [FamilyFilter, *self.list_filter] if is_in_family else []

    def get_changelist(self, request: HttpRequest, **options: str) -> type[ChangeList]:
        return self.changelist_class

    def get_list_display(self, request: HttpRequest) -> Columns[Row]:
        several = admin_access(request).has_several
        return [name for name in self.list_display if several or name != "family"]

    def has_module_permission(self, request: HttpRequest) -> bool:
        return self.has_view_permission(request)

    def has_view_permission(self, request: HttpRequest, obj: Row | None = None) -> bool:
        return request.user.is_staff

    def has_add_permission(self, request: HttpRequest) -> bool:
        return admin_access(request).can_edit()

    def has_change_permission(self, request: HttpRequest, obj: Row | None = None) -> bool:
        return admin_access(request).can_edit(self.family_id_of(obj) if obj else None)

    def has_delete_permission(self, request: HttpRequest, obj: Row | None = None) -> bool:
        return False

    def changelist_view(
        self, request: HttpRequest, extra_context: dict | None = None
    ) -> HttpResponse:
        title = capfirst(self.opts.verbose_name_plural)
        return super().changelist_view(request, {"title": title, **(extra_context or {})})

    def get_fieldsets(self, request: HttpRequest, obj: Row | None = None) -> list:
        names: Mapping = (
            self.read_as if obj and not self.has_change_permission(request, obj) else {}
        )
        return [
            (title, {**options, "fields": [names.get(name, name) for name in options["fields"]]})
            for title, options in super().get_fieldsets(request, obj)
        ]

    def get_readonly_fields(self, request: HttpRequest, obj: Row | None = None) -> list[str]:
        return [*self.readonly_fields, *self.read_as.values()]

    def get_changeform_initial_data(self, request: HttpRequest) -> dict[str, Any]:
        return {}

    def get_form(
        self, request: HttpRequest, obj: Row | None = None, change: bool = False, **kw: Any
    ) -> type[CheckedForm]:
        form: Any = super().get_form(request, obj, change=change, **kw)
        form.access, form.late_refusal = admin_access(request), vars(request).get("late_refusal")
        return form

    def formfield_for_dbfield(
        self, db_field: Field, request: HttpRequest, **options: Any
    ) -> forms.Field | None:
        """The form field. A relation gets none of Django's pop-ups, which ignore families."""
        if not db_field.is_relation:
            return super().formfield_for_dbfield(db_field, request, **options)
        target = db_field.related_model
        if db_field.blank and isinstance(target, type) and issubclass(target, FamilyModel):
            label = capfirst(db_field.verbose_name)
            return PickedRow(db_field, required=False, label=label, help_text=db_field.help_text)
        return db_field.formfield(**options)

    def changeform_view(
        self,
        request: HttpRequest,
        object_id: str | None = None,
        form_url: str = "",
        extra_context: dict | None = None,
    ) -> HttpResponse:
        """Django's view, run a second time to show the reason if `save()` refuses a valid form."""
        view = partial(super().changeform_view, request, object_id, form_url, extra_context)
        if request.method != "POST":
            return view()
        try:
            return self.submit(request, object_id, view)
        except LateRefusal as refusal:
            vars(request)["late_refusal"] = refusal.__cause__
            return self.submit(request, object_id, view)

    @transaction.atomic
    def submit(
        self, request: HttpRequest, object_id: str | None, view: Callable[[], HttpResponse]
    ) -> HttpResponse:
        known_id = object_id or id_added_before(request)
        row = self.get_object(request, known_id) if known_id else None
        if row and not object_id:
            return self.response_repeat(request, row)
        # In the family's turn, so that the row can't change between the comparison and the save.
        with families_write([row.family_id] if isinstance(row, FamilyModel) else []):
            response = view()
        if (getattr(response, "context_data", None) or {}).get("errors"):
            # The form's pickers may have created rows.
            transaction.set_rollback(True)
        return response

    def render_change_form(
        self, request: HttpRequest, context: dict, *args: Any, **options: Any
    ) -> HttpResponse:
        context |= self.form_context(request, context["original"], bool(context["errors"]))
        return super().render_change_form(request, context, *args, **options)

    def form_context(self, request: HttpRequest, row: Row | None, is_refused: bool) -> dict:
        """What the form's page shows besides the form. `row_actions` become buttons."""
        return {}

    def response_repeat(self, request: HttpRequest, row: Row) -> HttpResponse:
        """The answer to a form that has added this row before."""
        messages.warning(request, f"This form has added “{row}” already, and adds no second one.")
        return self.response_post_save_add(request, row)

    def log_addition(self, request: HttpRequest, obj: Row, message: list[dict]) -> LogEntry:
        return super().log_addition(request, obj, [*message, {"form": form_digest(request)}])

    def save_model(self, request: HttpRequest, obj: Row, form: CheckedForm, change: bool) -> None:
        try:
            settle_kinds(form)
            self.store(obj, form)
        except (ValidationError, Problem) as error:
            raise LateRefusal from error

    def store(self, row: Row, form: Any) -> None:
        row.save()

    def route(self, pattern: str, view: Callable[..., HttpResponseBase], name: str) -> URLPattern:
        name = f"{self.opts.app_label}_{self.opts.model_name}_{name}"
        return path(pattern, self.admin_site.admin_view(view), name=name)

    def page(
        self, request: HttpRequest, template: str, form: BaseForm | None = None, **context: Any
    ) -> TemplateResponse:
        context = {**self.admin_site.each_context(request), "opts": self.opts, **context}
        if form is not None:
            fieldsets: list = getattr(form, "fieldsets", [(None, {"fields": list(form.fields)})])
            context |= {
                "form": form,
                "fieldsets": AdminForm(form, fieldsets, {}),  # type: ignore[arg-type]
                "media": self.media + form.media,
            }
        return TemplateResponse(request, template, context)


class FamilyRowAdmin(ScopedAdmin[FamilyRow]):
    """For a `FamilyModel`. Its fieldsets start with `family`."""

    form = FamilyRowForm

    def get_readonly_fields(self, request: HttpRequest, obj: FamilyRow | None = None) -> list[str]:
        return [*super().get_readonly_fields(request, obj), *(["family"] if obj else [])]

    def response_add(
        self, request: HttpRequest, obj: FamilyRow, post_url_continue: str | None = None
    ) -> HttpResponse:
        return self.after_save(request, obj, super().response_add(request, obj, post_url_continue))

    def response_change(self, request: HttpRequest, obj: FamilyRow) -> HttpResponse:
        return self.after_save(request, obj, super().response_change(request, obj))

    def after_save(
        self, request: HttpRequest, row: FamilyRow, response: HttpResponse
    ) -> HttpResponse:
        """Leads to the link that was followed, or else keeps Django's page in the row's family."""
        access = admin_access(request)
        if url := local_url(request, request.POST.get("_next")):
            return redirect(url)
        if access.has_several and response.has_header("Location"):
            address, _, text = response["Location"].partition("?")
            is_same = access.asked_family and access.asked_family.pk == row.family_id
            query = QueryDict(text if is_same else "", mutable=True)
            query["family"] = str(row.family_id)
            response["Location"] = f"{address}?{query.urlencode()}"
        return response

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet, search_term: str
    ) -> tuple[QuerySet, bool]:
        """Searches a column of keys as the API does. It serves the pickers too."""
        if family := admin_access(request).asked_family:
            queryset = queryset.filter(family=family)
        if search_term.strip():
            with blaming("search"):
                queryset = self.search(queryset, search_term)
        return queryset, False

    def search(self, rows: QuerySet, text: str) -> QuerySet:
        return rows.filter(**{f"{self.search_fields[0]}__contains": SearchFilter.parse(text)})
