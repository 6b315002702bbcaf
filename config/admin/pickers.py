"""What the pickers of tags, categories and folders offer."""

from typing import Any

from django.contrib.admin.views.autocomplete import AutocompleteJsonView
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest, JsonResponse

from accounts.base.admin.access import admin_access
from accounts.base.admin.fields import NEW, row_named
from accounts.base.admin.trees import ancestors
from accounts.base.models import NamedModel
from core.names import name_key, tidy_name


def picker_option(row: Any) -> dict[str, Any]:
    above = ancestors(row) if hasattr(row, "parent") else []
    return {
        "id": str(row.pk),
        "text": str(row),
        "color": getattr(row, "color", ""),
        "above": [parent.name for parent in above],
    }


class PickerView(AutocompleteJsonView):
    model_admin: Any
    source_field: Any
    term: str
    # The type stubs lack it.
    process_request: Any

    def get(self, request: HttpRequest, *args: Any, **options: Any) -> JsonResponse:
        self.term, self.model_admin, self.source_field, _ = self.process_request(request)
        if not self.has_perm(request):
            raise PermissionDenied
        self.object_list = self.get_queryset()
        page = self.get_context_data()["page_obj"]
        results = [picker_option(row) for row in page]
        # Enter takes the first, which must be the name that was typed if there is one.
        typed = name_key(tidy_name(self.term))
        results.sort(key=lambda result: name_key(result["text"]) != typed)
        if page.number == 1 and self.offers_to_create():
            name = tidy_name(self.term)
            results.append({"id": NEW + name, "text": name, "is_new": True})
        return JsonResponse({"results": results, "pagination": {"more": page.has_next()}})

    def has_perm(self, request: HttpRequest, obj: Any = None) -> bool:
        """Django's own fails on the far end of a relation."""
        return not self.source_field.auto_created and super().has_perm(request, obj)

    def get_queryset(self) -> QuerySet:
        rows, related = super().get_queryset(), self.model_admin.list_select_related
        return rows.select_related(*related) if related else rows

    def offers_to_create(self) -> bool:
        access, model = admin_access(self.request), self.model_admin.model
        family = access.asked_family
        return bool(
            "create" in self.request.GET
            and issubclass(model, NamedModel)
            and tidy_name(self.term)
            and family
            and access.can_edit(family.pk)
            and not row_named(model, family.pk, self.term)
        )
