"""What the pickers of tags, categories and folders offer."""

from collections.abc import Callable
from typing import NotRequired, TypedDict

from django.contrib.admin import ModelAdmin
from django.contrib.admin.views.autocomplete import AutocompleteJsonView
from django.core.exceptions import PermissionDenied, ValidationError
from django.db.models import Case, Field, Model, Q, QuerySet, When
from django.http import HttpRequest, JsonResponse

from accounts.abstract_models import NamedModel
from accounts.base.admin.access import admin_access
from accounts.base.admin.fields import NEW, name_refusal, row_named
from accounts.base.admin.trees import ancestors
from core.names import sort_key, tidy_name


class Option(TypedDict):
    id: str
    text: str
    color: NotRequired[str]
    above: NotRequired[list[str]]
    is_exact: NotRequired[bool]
    is_archived: NotRequired[bool]
    is_new: NotRequired[bool]
    # Set if no row can be made with this name.
    disabled: NotRequired[bool]
    refusal: NotRequired[str]


def picker_option(row: NamedModel) -> Option:
    return {
        "id": str(row.pk),
        "text": str(row),
        "color": getattr(row, "color", ""),
        "above": [parent.name for parent in ancestors(row)] if hasattr(row, "parent") else [],
        "is_archived": getattr(row, "archived", False),
    }


def new_option(row: NamedModel) -> Option:
    option: Option = {"id": NEW + row.name, "text": row.name, "is_new": True}
    try:
        row.full_clean()
    except ValidationError as error:
        return option | {"disabled": True, "refusal": name_refusal(option["text"], error)}
    return option


class PickerView(AutocompleteJsonView):
    """A picker's options, of which Enter takes the first.

    So the order is: the name or alias that was typed, the names that begin with it, the offer to
    create it, and only then the other matches.
    """

    model_admin: ModelAdmin
    source_field: Field
    term: str
    # The type stubs lack it.
    process_request: Callable[[HttpRequest], tuple[str, ModelAdmin, Field, str]]

    def get(self, request: HttpRequest, *args: str, **options: str) -> JsonResponse:
        self.term, self.model_admin, self.source_field, _ = self.process_request(request)
        if not self.has_perm(request):
            raise PermissionDenied
        access, model = admin_access(request), self.model_admin.model
        self.object_list = self.get_queryset()
        page = self.get_context_data()["page_obj"]
        rows, name, family = list(page), tidy_name(self.term), access.asked_family
        results = [picker_option(row) for row in rows]
        if name and family:
            if exact := row_named(model, family.pk, name):
                # Even an archived tag, which no other search finds.
                first = [picker_option(exact) | {"is_exact": True}] if page.number == 1 else []
                results = [*first, *(row for row in results if row["id"] != str(exact.pk))]
            elif page.number == 1 and "create" in request.GET and access.can_edit(family.pk):
                place = sum(bytes(row.sort_key).startswith(sort_key(name)) for row in rows)
                results.insert(place, new_option(model(family=family, name=name)))
        return JsonResponse({"results": results, "pagination": {"more": page.has_next()}})

    def has_perm(self, request: HttpRequest, obj: Model | None = None) -> bool:
        """Only rows with names are picked. Django's own check fails on a reverse relation."""
        is_picked = issubclass(self.model_admin.model, NamedModel)
        return is_picked and not self.source_field.auto_created and super().has_perm(request, obj)

    def get_queryset(self) -> QuerySet:
        rows, start = super().get_queryset(), sort_key(tidy_name(self.term))
        if start:
            # No text in UTF-8 has the byte FF.
            begins = Q(sort_key__gte=start, sort_key__lt=start + b"\xff")
            rows = rows.order_by(Case(When(begins, then=0), default=1), *rows.query.order_by)
        related = self.model_admin.list_select_related
        return rows.select_related(*related) if isinstance(related, list) else rows
