"""How tagd words an error."""

from django.core.exceptions import NON_FIELD_ERRORS

from compat.fields import Always
from compat.views import DialectViewSet, EnvelopeSchema
from core import errors, fields
from core.json import Json
from core.serializers import StrictSerializer

CODES = {400: "validation_error", 403: "forbidden", 429: "rate_limited"}


class Unreadable(errors.Forbidden):
    pass


class ErrorDetailSerializer(StrictSerializer):
    code = fields.Text()
    message = fields.Text()
    field = fields.Text(required=False, help_text="The field or parameter at fault.")


class ErrorSerializer(StrictSerializer):
    success = Always(False)
    error = ErrorDetailSerializer()


class TagdSchema(EnvelopeSchema):
    error_body = ErrorSerializer

    def get_problems(self) -> set[type[errors.Problem]]:
        return super().get_problems() | ({errors.Forbidden} if self.view.detail else set())


class TagdViewSet(DialectViewSet):
    schema = TagdSchema()

    def word_error(self, problem: errors.Problem) -> tuple[int, dict[str, Json]]:
        status, said = problem.status, {"message": problem.message}
        match problem:
            case errors.Invalid():
                status, said = 400, word_fault(problem.faults[0])
            case errors.InsufficientScope() | Unreadable():
                pass
            case errors.Forbidden():
                said = {"message": "You don't have permission to edit this tag"}
        error = {"code": CODES.get(status, problem.code), **said}
        return status, {"success": False, "error": error}


def word_fault(fault: errors.Fault) -> dict[str, str]:
    name = fault.field.rpartition(".")[2]
    message = "is required" if fault.code in ("required", "null", "blank") else fault.message
    said = {"message": errors.Fault(name, message, fault.code).sentence}
    field = fault.field.removesuffix(NON_FIELD_ERRORS).removesuffix(".")
    return said | ({"field": field} if field else {})
