"""How Home Account takes a key, guards a write with a CSRF token, and words an error."""

from django.utils.crypto import constant_time_compare, salted_hmac
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.serializers import Serializer
from rest_framework.views import APIView

from accounts.authentication import HasScope
from accounts.base.views import KeyedView
from compat.authentication import CookieAuthentication
from compat.fields import Always
from compat.views import EnvelopeSchema
from core import errors, fields
from core.json import Json
from core.schema import BEARER, key_in
from core.serializers import StrictSerializer

CSRF_HEADER = "X-CSRF-Token"
CSRF_COOKIE = "csrfToken"
TOKEN_SCHEME = {
    "type": "apiKey",
    "in": "header",
    "name": CSRF_HEADER,
    "description": f"The key's token from `GET /api/csrf-token`, or the cookie `{CSRF_COOKIE}`.",
}


class AccessTokenAuthentication(CookieAuthentication):
    cookie_name = "accessToken"


def token_for(request: Request) -> str:
    """The CSRF token of the request's key. It is derived, so no node has to store it."""
    secret = AccessTokenAuthentication().secret_of(request).strip()
    return salted_hmac(CSRF_HEADER, "", secret=secret, algorithm="sha256").hexdigest()


def has_token(request: Request) -> bool:
    sent = request.headers.get(CSRF_HEADER)
    accepted = (token_for(request), request.COOKIES.get(CSRF_COOKIE, ""))
    return bool(sent and any(constant_time_compare(sent, token) for token in accepted))


class HasScopeAndToken(HasScope):
    def has_permission(self, request: Request, view: APIView) -> bool:
        super().has_permission(request, view)
        if request.method in SAFE_METHODS or has_token(request):
            return True
        raise errors.Forbidden(
            f"A write needs {CSRF_HEADER}, with this key's token from /api/csrf-token "
            f"or the value of the cookie {CSRF_COOKIE}"
        )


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
