"""The errors that a document describes, and the native API's bodies for them."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

from django.http import HttpResponseBase

from core import errors, fields
from core.errors import Problem
from core.serializers import StrictSerializer

Handler = TypeVar("Handler", bound=Callable[..., HttpResponseBase])


def may_raise(*kinds: type[Problem]) -> Callable[[Handler], Handler]:
    """Declares a handler's errors that do not follow from its method, path and parameters."""

    def declare(handler: Handler) -> Handler:
        handler.may_raise = kinds  # type: ignore[attr-defined]
        return handler

    return declare


class Sample(NamedTuple):
    cause: str
    problem: Problem


SAMPLES: dict[type[Problem], Sample] = {
    errors.BadRequest: Sample(
        "The request can't be read.", errors.BrokenJson("The body is not UTF-8")
    ),
    errors.Unauthorized: Sample(
        "The key is missing, unknown, expired or revoked.",
        errors.Unauthorized("The request has no key"),
    ),
    errors.Forbidden: Sample(
        "The key or its member may not do this.",
        errors.InsufficientScope("This action requires the 'read_write' scope"),
    ),
    errors.NotFound: Sample("The family has nothing by this id.", errors.NotFound("Tag not found")),
    errors.Conflict: Sample(
        "Another change stands in the way.",
        errors.Conflict("The change clashes with another one made at the same moment"),
    ),
    errors.PreconditionFailed: Sample(
        "`If-Match` is no longer the object's `ETag`.",
        errors.PreconditionFailed("The tag has changed since it was read"),
    ),
    errors.TooLarge: Sample("The body is too large, or nested too deep.", errors.body_too_large()),
    errors.Invalid: Sample(
        "A field or parameter breaks a rule.",
        errors.Invalid([errors.Fault("name", "can't be blank", "blank")]),
    ),
    errors.RateLimited: Sample(
        "The key has used up its requests for this hour.",
        errors.RateLimited("This key is limited to 100 requests an hour", {"Retry-After": "60"}),
    ),
    Problem: Sample(
        "The server failed. Its log has the cause.", Problem("Failed to answer the request")
    ),
    errors.Unavailable: Sample("The database is busy or down.", errors.Unavailable()),
}
UNSAMPLED = [errors.InsufficientScope.code, errors.MethodNotAllowed.code]
CODES = sorted([*(kind.code for kind in SAMPLES), *UNSAMPLED])


class Code(fields.Parsed):
    json_schema = {"title": "ErrorCode", "type": "string", "enum": CODES}


class Details(fields.Parsed):
    json_schema = {
        "title": "ErrorDetails",
        "description": "The messages for each field. `base` has those for the whole request.",
        "type": "object",
        "additionalProperties": {"type": "array", "items": {"type": "string"}},
    }


class ErrorSerializer(StrictSerializer):
    error = fields.Text(help_text="The message or, for a fault of the key, the code.")
    code = Code()
    message = fields.Text(help_text="For a person to read.")


class ValidationErrorSerializer(ErrorSerializer):
    details = Details()
