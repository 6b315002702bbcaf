from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import Model, QuerySet
from rest_framework import mixins
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.viewsets import GenericViewSet

from accounts.base.views.keyed import KeyedView
from accounts.permissions import permissions_to
from core.checked import CheckedModel
from core.errors import PreconditionFailed
from core.etags import etag_of, matches
from core.json import dumps
from core.parsing import parse_id, parse_uuid
from core.views import Handler

ACTIONS = {
    "list": "view",
    "retrieve": "view",
    "create": "add",
    "update": "change",
    "partial_update": "change",
    "destroy": "delete",
}


class ScopedViewSet(KeyedView, GenericViewSet):
    """A viewset that sees the rows of the caller's family, and no others."""

    lookup_url_kwarg = "id"
    lookup_value_regex = "[^/]+"

    @property
    def model(self) -> type[CheckedModel]:
        return self.queryset.model  # type: ignore[union-attr]

    @property
    def plural(self) -> str:
        return str(self.model._meta.verbose_name_plural)

    def needed_permissions(self, handler: Handler) -> tuple[str, ...] | None:
        """What the handler declares, or else the standard action's permission on the model."""
        declared = super().needed_permissions(handler)
        if declared is None and self.queryset is not None and self.action in ACTIONS:
            return permissions_to(ACTIONS[self.action], self.model) or None
        return declared

    def get_queryset(self) -> QuerySet:
        return self.queryset.filter(family_id=self.caller.family_id)  # type: ignore[union-attr]

    def get_serializer_context(self) -> dict[str, Any]:
        return {"request": self.request, "view": self, "caller": self.request.auth}

    def lookup(self, value: str) -> dict[str, Any]:
        """The filter that finds the object of a path. Raises ValidationError if none could."""
        field = self.model.public_id
        return {field: parse_uuid(value) if field == "uuid" else parse_id(value)}

    def find_object(self, value: str) -> Any:
        return self.get_queryset().get(**self.lookup(value))

    def get_object(self) -> Any:
        try:
            row = self.find_object(self.kwargs["id"])
        except (ValidationError, self.model.DoesNotExist):
            raise self.model.not_found() from None
        expected = self.request.META.get("HTTP_IF_MATCH")
        is_write = self.request.method not in SAFE_METHODS
        if expected and is_write and not matches(expected, etag_of(dumps(self.represent(row)))):
            noun = self.model._meta.verbose_name
            raise PreconditionFailed(f"The {noun} has changed since it was read")
        return row

    def represent(self, row: Any) -> Any:
        """The body of a GET of this object."""
        return self.serializer_class(row, context=self.get_serializer_context()).data  # type: ignore[misc]

    def save(self, row: Any = None) -> Any:
        serializer = self.get_serializer(row, data=self.request.data, partial=row is not None)
        serializer.is_valid(raise_exception=True)
        return serializer.save()

    def respond(self, row: Model, status: int = 200) -> Response:
        body = self.represent(row)
        return Response(body, status, headers={"ETag": etag_of(dumps(body))})

    def failure_message(self) -> str:
        verbs = {"retrieve": "read", "partial_update": "update", "destroy": "delete"}
        action = self.action or "read"
        noun = self.model._meta.verbose_name if self.detail or action == "create" else self.plural
        return f"Failed to {verbs.get(action, action).replace('_', ' ')} {noun}"


class ReadOnlyFamilyViewSet(mixins.ListModelMixin, ScopedViewSet):
    def retrieve(self, request: Request, id: str) -> Response:
        return Response(self.represent(self.get_object()))


class FamilyViewSet(ReadOnlyFamilyViewSet):
    """Lists, creates, reads, changes and deletes. PUT and PATCH change only the fields sent."""

    def create(self, request: Request) -> Response:
        return self.respond(self.save(), 201)

    def update(self, request: Request, id: str) -> Response:
        return self.respond(self.save(self.get_object()))

    def partial_update(self, request: Request, id: str) -> Response:
        return self.update(request, id)

    def destroy(self, request: Request, id: str) -> Response:
        self.perform_destroy(self.get_object())
        return Response(status=204)

    def perform_destroy(self, row: Any) -> None:
        row.delete()
