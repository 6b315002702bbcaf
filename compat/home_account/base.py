"""How Home Account guards a write and words an error."""

from rest_framework.serializers import Serializer

from accounts.base.views import KeyedView
from compat.fields import Always
from compat.home_account.authentication import (
    CSRF_COOKIE,
    CSRF_HEADER,
    AccessTokenAuthentication,
    HasScopeAndToken,
)
from compat.schema import EnvelopeSchema
from core import errors, fields
from core.json import Json
from core.schema import BEARER, key_in
from core.serializers import StrictSerializer

TOKEN_SCHEME = {
    "type": "apiKey",
    "in": "header",
    "name": CSRF_HEADER,
    "description": f"The key's token from `GET /api/csrf-token`, or the cookie `{CSRF_COOKIE}`.",
}


class ErrorSerializer(StrictSerializer):
    success = Always(False)
    message = fields.Text()
    error = fields.Text(help_text="The message again, always in English.")


class HomeAccountSchema(EnvelopeSchema):
    error_body = ErrorSerializer
    security_schemes = {**BEARER, "Cookie": key_in("cookie", AccessTokenAuthentication.cookie_name)}

    def get_auth(self) -> list[fields.Schema]:
        ways = super().get_auth()
        if self.method == "GET":
            return ways
        self.register("CsrfToken", TOKEN_SCHEME, "securitySchemes")
        return [way | {"CsrfToken": []} for way in ways]

    def _is_list_view(self, serializer: Serializer | type[Serializer] | None = None) -> bool:
        """False, as this dialect wraps even a list in an object."""
        return False


class HomeAccountView(KeyedView):
    authentication_classes = [AccessTokenAuthentication]
    permission_classes = [HasScopeAndToken]
    schema = HomeAccountSchema()

    def word_error(self, problem: errors.Problem) -> tuple[int, dict[str, Json]]:
        status, message, spanish = problem.status, problem.message, ""
        match problem:
            case errors.Invalid(faults=[errors.Fault(field="name", code="taken")]):
                status, message = 409, "Category with this name already exists"
            case errors.Invalid(faults=[errors.Fault(field="name", code="min_length"), *_]):
                status, spanish = 400, "El nombre debe tener al menos 3 caracteres"
            case errors.Invalid():
                status = 400
        return status, {"success": False, "message": spanish or message, "error": message}
