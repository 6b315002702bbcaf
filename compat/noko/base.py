"""How Noko takes a key, pages a list and words an error."""

from typing import Any

from django.core.exceptions import NON_FIELD_ERRORS
from django.db.models import QuerySet

from accounts.authentication import KeyAuthentication
from accounts.base.views import ScopedViewSet
from core import errors, fields
from core.filters import StrictFilterSet
from core.paging import LinkPages
from core.schema import BEARER, AutoSchema, key_in
from core.serializers import StrictSerializer

CODES = {
    "required": "missing_field",
    "null": "missing_field",
    "blank": "missing_field",
    "taken": "already_exists",
    "missing": "missing",
    "not_deletable": "not_deletable",
}


class TokenAuthentication(KeyAuthentication):
    header_names = ("HTTP_X_NOKOTOKEN", "HTTP_X_FRECKLETOKEN", *KeyAuthentication.header_names)


class NokoPages(LinkPages):
    per_page = 30


class FaultSerializer(StrictSerializer):
    resource = fields.Text()
    field = fields.Text()
    code = fields.Choice(sorted({*CODES.values(), "invalid"}))


class ErrorSerializer(StrictSerializer):
    message = fields.Text()


class ValidationErrorSerializer(ErrorSerializer):
    locals()["errors"] = FaultSerializer(many=True)


class NokoSchema(AutoSchema):
    error_body, invalid_body = ErrorSerializer, ValidationErrorSerializer
    security_schemes = {
        "NokoToken": key_in("header", "X-NokoToken"),
        "FreckleToken": key_in("header", "X-FreckleToken"),
        **BEARER,
    }

    def _get_paginator(self) -> Any:
        """A create answers with a list too, but with all of it."""
        return super()._get_paginator() if self.method == "GET" else None


class NokoViewSet(ScopedViewSet):
    authentication_classes = [TokenAuthentication]
    pagination_class = NokoPages
    schema = NokoSchema()
    id_schema = {"type": "integer", "minimum": 1}

    filterset_class: type[StrictFilterSet]
    # What an error calls the thing at fault.
    resource = ""

    def filter_queryset(self, queryset: QuerySet) -> QuerySet:
        """Of a parameter that comes twice, the last counts: clients add theirs to a page's link."""
        sent = self.request.query_params.dict()
        return self.filterset_class(sent, queryset, family_id=self.caller.family_id).chosen()

    def word_error(self, problem: errors.Problem) -> tuple[int, dict[str, Any]]:
        match problem:
            case errors.Invalid():
                faults = [self.word_fault(fault) for fault in problem.faults]
                return 400, {"message": "Validation Failed", "errors": faults}
            case errors.BrokenJson():
                return 400, {"message": "JSON Parsing Error"}
            case errors.NotAnObject():
                return 400, {"message": "Body should be JSON Hash"}
        return problem.status, {"message": problem.message}

    def word_fault(self, fault: errors.Fault) -> dict[str, str]:
        return {
            "resource": self.resource,
            "field": fault.field.replace(NON_FIELD_ERRORS, "base"),
            "code": CODES.get(fault.code, "invalid"),
        }
