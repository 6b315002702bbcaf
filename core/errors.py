"""What can go wrong with a request, in terms that each API words its own way."""

import errno
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import NamedTuple

from django.core import exceptions as django
from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db import IntegrityError, InterfaceError, OperationalError
from django.utils.text import capfirst
from rest_framework import exceptions as drf

from core import limits

RETRY_SECONDS = 5
# The name in `request.META` of an error that the server met before Django had the request.
REFUSAL = "tagwell.refusal"


class Problem(Exception):
    status = 500
    code = "internal_error"
    # Whether the native API's `error` holds the code, where it otherwise holds the message.
    terse = False

    def __init__(self, message: str, headers: Mapping[str, str] | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.headers = dict(headers or {})


class BadRequest(Problem):
    status, code = 400, "bad_request"


class BrokenJson(BadRequest):
    pass


class NotAnObject(BadRequest):
    pass


class LengthRequired(BadRequest):
    status = 411


class Unauthorized(Problem):
    status, code, terse = 401, "unauthorized", True


class Forbidden(Problem):
    status, code = 403, "forbidden"


class InsufficientScope(Forbidden):
    code, terse = "insufficient_scope", True


class NotFound(Problem):
    status, code = 404, "not_found"


class MethodNotAllowed(Problem):
    status, code = 405, "method_not_allowed"


class Conflict(Problem):
    status, code = 409, "conflict"


class PreconditionFailed(Problem):
    status, code = 412, "precondition_failed"


class TooLarge(Problem):
    status, code = 413, "too_large"


class RateLimited(Problem):
    status, code, terse = 429, "rate_limit_exceeded", True


class Unavailable(Problem):
    status, code = 503, "unavailable"

    def __init__(self) -> None:
        super().__init__(
            "The database is busy, full or down. Try again shortly",
            {"Retry-After": str(RETRY_SECONDS)},
        )


class Fault(NamedTuple):
    """One broken rule. `field` may be a path into the request, such as `tags[2].name`."""

    field: str
    message: str
    code: str

    @property
    def sentence(self) -> str:
        place, _, name = self.field.rpartition(".")
        if name == NON_FIELD_ERRORS:
            sentence = self.message
        else:
            sentence = f"{capfirst(name.removesuffix('_id').replace('_', ' '))} {self.message}"
        return f"{place}: {sentence}" if place else sentence


class Invalid(Problem):
    status, code = 422, "validation_failed"

    def __init__(self, faults: list[Fault]) -> None:
        super().__init__(", ".join(fault.sentence for fault in faults))
        self.faults = faults

    @property
    def details(self) -> dict[str, list[str]]:
        details: dict[str, list[str]] = {}
        for fault in self.faults:
            details.setdefault(fault.field.replace(NON_FIELD_ERRORS, "base"), []).append(
                fault.message
            )
        return details


def refusal(field: str, message: str, code: str = "invalid") -> ValidationError:
    return ValidationError({field: ValidationError(message, code=code)})


@contextmanager
def blaming(field: str) -> Iterator[None]:
    """Reports a rule that breaks inside the block as an error of this field."""
    try:
        yield
    except ValidationError as error:
        if hasattr(error, "error_dict"):
            raise
        raise ValidationError({field: error}) from None


@contextmanager
def renaming(names: Mapping[str, str], *, prefix: str = "") -> Iterator[None]:
    """Reports a model's fields under the names that the client used."""
    try:
        yield
    except ValidationError as error:
        renamed: dict[str, list[ValidationError]] = {}
        for field, errors in error.update_error_dict({}).items():
            place, dot, name = field.rpartition(".")
            renamed.setdefault(prefix + place + dot + names.get(name, name), []).extend(errors)
        raise ValidationError(renamed) from None


def model_faults(error: ValidationError) -> Iterator[Fault]:
    for field, errors in error.update_error_dict({}).items():
        for item in errors:
            yield Fault(field, item.messages[0], item.code or "invalid")


def serializer_faults(detail: drf.ErrorDetail | list | dict, path: str = "") -> Iterator[Fault]:
    if isinstance(detail, drf.ErrorDetail):
        yield Fault(path or NON_FIELD_ERRORS, str(detail), detail.code or "invalid")
        return
    for key, item in detail.items() if isinstance(detail, dict) else enumerate(detail):
        if isinstance(item, drf.ErrorDetail) or (key == NON_FIELD_ERRORS and path):
            yield from serializer_faults(item, path)
        elif isinstance(key, int):
            yield from serializer_faults(item, f"{path}[{key}]")
        else:
            yield from serializer_faults(item, f"{path}.{key}" if path else key)


def as_problem(error: BaseException) -> Problem | None:
    """The error as a `Problem` for the client, or None if it is a bug of ours."""
    match error:
        case Problem():
            return error
        case ValidationError():
            return Invalid(list(model_faults(error)))
        case drf.ValidationError():
            return Invalid(list(serializer_faults(error.detail)))
        case drf.APIException():
            return BadRequest(str(error.detail))
        case django.RequestDataTooBig():
            return body_too_large()
        case django.DisallowedHost():
            return BadRequest("The Host header is not one of TAGWELL_ALLOWED_HOSTS")
        case django.TooManyFieldsSent() | django.TooManyFilesSent():
            return BadRequest("The request has too many parameters")
        case django.SuspiciousOperation() | django.BadRequest():
            return BadRequest("The request is malformed")
        case IntegrityError() if is_unique_violation(error):
            return Conflict("The change clashes with another one made at the same moment")
        case OperationalError() | InterfaceError():
            return Unavailable()
        case OSError(errno=errno.ENOSPC | errno.EDQUOT | errno.EFBIG):
            return Unavailable()
    return None


def is_unique_violation(error: IntegrityError) -> bool:
    """Whether a unique constraint broke. Any other is a rule that a model failed to check."""
    cause = error.__cause__
    code = getattr(cause, "sqlstate", None) or getattr(cause, "sqlite_errorname", None)
    return code in ("23505", "SQLITE_CONSTRAINT_UNIQUE", "SQLITE_CONSTRAINT_PRIMARYKEY")


def body_too_large() -> TooLarge:
    return TooLarge(f"The body is larger than the limit of {limits.JSON_BYTES // limits.MIB} MiB")
