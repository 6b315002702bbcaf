"""How Pika takes a key and words an error."""

from urllib.parse import unquote

from compat.authentication import CookieAuthentication, basic_credentials
from compat.views import DialectViewSet, NoRoute
from core import errors, fields
from core.json import Json
from core.schema import NATIVE_KEYS, AutoSchema, key_in
from core.serializers import StrictSerializer
from tags.models import SystemTagLocked

# An answer has room for one fault, and names the first of these fields that has one.
FIELD_CODES = {
    "name": "invalid_name",
    "color": "invalid_color",
    "bgColor": "invalid_bg_color",
    "icon": "invalid_icon",
    "description": "invalid_description",
}


class PikaAuthentication(CookieAuthentication):
    cookie_name = "pika_token"

    def secret_in(self, cookie: str) -> str:
        """The key in the cookie, which may be Pika's percent-encoded `base64(user:key)`."""
        _, password = basic_credentials(unquote(cookie))
        return password or cookie


class NoUpdate(errors.BadRequest):
    code = "no_update"


class ErrorDataSerializer(StrictSerializer):
    status = fields.Integer()


class ErrorSerializer(StrictSerializer):
    code = fields.Text()
    message = fields.Text()
    locals()["data"] = ErrorDataSerializer()


class PikaSchema(AutoSchema):
    error_body, invalid_body = ErrorSerializer, None
    security_schemes = {"Cookie": key_in("cookie", PikaAuthentication.cookie_name), **NATIVE_KEYS}


class PikaViewSet(DialectViewSet):
    authentication_classes = [PikaAuthentication]
    schema = PikaSchema()

    def word_error(self, problem: errors.Problem) -> tuple[int, dict[str, Json]]:
        status, code, message = problem.status, problem.code, problem.message
        match problem:
            case errors.Invalid():
                status, (code, message) = 400, word_faults(problem)
            case SystemTagLocked():
                status, code = 401, "unauthorized"
            case errors.Forbidden():
                code = "forbidden"
            case NoRoute():
                code = "rest_no_route"
            case errors.NotFound():
                code, message = "tag_not_found", "Tag not found."
            case errors.BrokenJson() | errors.NotAnObject():
                code = "rest_invalid_json"
        return status, {"code": code, "message": message, "data": {"status": status}}


def word_faults(problem: errors.Invalid) -> tuple[str, str]:
    faults = {fault.field: fault for fault in problem.faults}
    match next((faults[field] for field in FIELD_CODES if field in faults), None):
        case None:
            return problem.code, problem.message
        case errors.Fault(field="name", code="taken"):
            return "tag_name_not_unique", "Tag name is not unique."
        case errors.Fault(field="name"):
            return "invalid_name", "Invalid tag name."
        case fault:
            return FIELD_CODES[fault.field], fault.sentence
