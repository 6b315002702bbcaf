"""How Noko takes a key, pages a list and words an error."""

from collections.abc import Iterable

from django.core.exceptions import NON_FIELD_ERRORS
from django.db.models import QuerySet
from rest_framework.pagination import BasePagination
from rest_framework.request import Request
from rest_framework.serializers import Serializer

from accounts.authentication import KeyAuthentication
from accounts.base.views import ScopedViewSet
from compat.authentication import basic_credentials
from core import errors, fields
from core.filters import StrictFilterSet
from core.json import Json
from core.paging import LinkPages
from core.schema import BEARER, AutoSchema, key_in
from core.schema.problems import SAMPLES, Sample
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

    def secret_of(self, request: Request) -> str:
        if secret := super().secret_of(request):
            return secret
        scheme, _, encoded = request.headers.get("Authorization", "").partition(" ")
        user, _ = basic_credentials(encoded.strip())
        return user if scheme.lower() == "basic" else ""


class AlreadyApproved(errors.BadRequest):
    code = "already_approved"

    def __init__(self) -> None:
        super().__init__("The entry is already approved")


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


class ApprovalFaultSerializer(FaultSerializer):
    # Apart from the other codes, as a client generated from release 1.0.0 knows only those.
    code = fields.Choice([AlreadyApproved.code])


class ApprovalErrorSerializer(ErrorSerializer):
    locals()["errors"] = ApprovalFaultSerializer(many=True)


class NokoSchema(AutoSchema):
    error_body, invalid_body = ErrorSerializer, ValidationErrorSerializer
    security_schemes = {
        "NokoToken": key_in("header", "X-NokoToken"),
        "FreckleToken": key_in("header", "X-FreckleToken"),
        **BEARER,
        "Basic": {"type": "http", "scheme": "basic", "description": "A key as the user name."},
    }
    samples = SAMPLES | {AlreadyApproved: Sample("It is already approved.", AlreadyApproved())}

    def get_error_body(self, kind: type[errors.Problem]) -> type[Serializer]:
        return ApprovalErrorSerializer if kind is AlreadyApproved else super().get_error_body(kind)

    def _get_paginator(self) -> BasePagination | None:
        """The paginator of a GET. A create answers with a list too, but not in pages."""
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
        """Filters by each parameter's last value, as clients add theirs to a page's link."""
        sent = self.request.query_params.dict()
        return self.filterset_class(sent, queryset, family_id=self.caller.family_id).chosen()

    def word_error(self, problem: errors.Problem) -> tuple[int, dict[str, Json]]:
        match problem:
            case errors.Invalid():
                return self.word_faults(
                    (f.field, CODES.get(f.code, "invalid")) for f in problem.faults
                )
            case AlreadyApproved():
                return self.word_faults([(NON_FIELD_ERRORS, problem.code)])
            case errors.BrokenJson():
                return 400, {"message": "JSON Parsing Error"}
            case errors.NotAnObject():
                return 400, {"message": "Body should be JSON Hash"}
        return problem.status, {"message": problem.message}

    def word_faults(self, codes: Iterable[tuple[str, str]]) -> tuple[int, dict[str, Json]]:
        """Noko's answer to a failed validation, from each fault's field and code."""
        faults = [
            {
                "resource": self.resource,
                "field": field.replace(NON_FIELD_ERRORS, "base"),
                "code": code,
            }
            for field, code in codes
        ]
        return 400, {"message": "Validation Failed", "errors": faults}
