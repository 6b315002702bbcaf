"""How Sure reads a request, pages a list and words an error."""

from functools import cached_property
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.http import QueryDict
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from accounts.base.views import FamilyViewSet, KeyedView
from accounts.models import Family
from compat.sure.filters import SureFilterSet
from compat.sure.ids import parse_row_id
from compat.sure.parsers import JsonOrFormParser
from core import errors, fields
from core.json import Json
from core.paging import Pages, describe_number
from core.parsing import MAX_ID, parse_integer
from core.schema import AutoSchema
from core.serializers import StrictSerializer


def number_or(default: int, value: object, most: int = MAX_ID) -> int:
    try:
        return parse_integer(value, least=1, most=most)
    except ValidationError:
        return default


class SurePages(Pages):
    """A bad `page` or `per_page` is passed over, and an empty list has one page."""

    fewest_pages = 1

    def paginate_queryset(
        self, queryset: Any, request: Request, view: APIView | None = None
    ) -> list:
        """A list of models, as a queryset would be shown from plain rows."""
        return list(super().paginate_queryset(queryset, request, view))

    def asked_page(self, request: Request) -> tuple[int, int]:
        page, size = map(request.query_params.get, ("page", "per_page"))
        return number_or(1, page), number_or(self.per_page, size, self.max_per_page)

    def get_schema_operation_parameters(self, view: APIView) -> list[fields.Schema]:
        size = f"Up to {self.max_per_page}. Any other value becomes {self.per_page}."
        return [super().get_schema_operation_parameters(view)[0], describe_number("per_page", size)]


class ErrorSerializer(StrictSerializer):
    error = fields.Text(help_text="A code. For a tag that is invalid or not found, the message.")
    message = fields.Text(required=False)
    locals()["errors"] = fields.ListOf(
        fields.Text(), required=False, help_text="Each fault of an invalid transaction."
    )


class DeletedSerializer(StrictSerializer):
    message = fields.Text(example="Transaction deleted successfully")


class SureSchema(AutoSchema):
    error_body, invalid_body = ErrorSerializer, None

    def get_error_name(self, kind: type[errors.Problem]) -> str:
        """Each kind of row has words of its own for these two, and so an example of its own."""
        own = self.view.noun.title() if kind in (errors.Invalid, errors.NotFound) else ""
        return own + super().get_error_name(kind)


class SureView(KeyedView):
    parser_classes = [JsonOrFormParser]
    schema = SureSchema()

    # What Sure calls the view's rows.
    noun = ""

    @cached_property
    def family(self) -> Family:
        return Family.objects.get(pk=self.caller.family_id)

    def word_error(self, problem: errors.Problem) -> tuple[int, dict[str, Json]]:
        code, message = problem.code, problem.message
        if problem.status == 500:
            code = "internal_server_error"
        elif isinstance(problem, errors.NotFound) and self.noun:
            message = f"{self.noun.title()} not found"
        return problem.status, {"error": code, "message": message}


class SureViewSet(SureView, FamilyViewSet):
    pagination_class: Any = SurePages
    id_schema = fields.Uuid.json_schema
    undoable_actions = ("destroy",)

    filterset_class: type[SureFilterSet] | None = None

    def lookup(self, value: str) -> dict[str, Any]:
        if self.model.public_id == "uuid":
            return super().lookup(value)
        return {"pk": parse_row_id(self.family, self.noun, value)}

    def destroy_with_message(self) -> Response:
        self.get_object().delete()
        return Response({"message": f"{self.noun.title()} deleted successfully"})

    def filter_queryset(self, queryset: QuerySet) -> QuerySet:
        """As in Rails, a list's name may end in `[]`. A blank value is passed over."""
        if self.filterset_class is None:
            return queryset
        sent = QueryDict(mutable=True)
        for name, values in self.request.query_params.lists():
            for value in filter(str.strip, values):
                sent.appendlist(name.removesuffix("[]"), value)
        return self.filterset_class(sent, queryset, family=self.family).chosen()
