"""What the base views add to every answer: errors, headers and conditions."""

from collections import defaultdict
from typing import Any

from drf_spectacular.utils import Direction
from rest_framework.serializers import Serializer

from core import errors
from core.errors import Problem
from core.fields import Schema
from core.ignored import NATIVE_PREFIX
from core.schema.components import ComponentSchema
from core.schema.problems import SAMPLES, ErrorSerializer, ValidationErrorSerializer

STREAMED = {"text/csv", "application/x-ndjson"}
SUCCESSES = {"200": "Done.", "201": "Created.", "204": "Done, with no body."}


def header(kind: str, description: str) -> Schema:
    return {"schema": {"type": kind}, "description": description}


def condition(name: str, description: str) -> Schema:
    return {"in": "header", "name": name, **header("string", description)}


HEADERS = {
    "ETag": header("string", "This version of the body, for `If-None-Match` or `If-Match`."),
    "Link": header("string", "The `first`, `prev`, `next` and `last` pages, where they apply."),
    "Retry-After": header("integer", "The seconds to wait."),
    "X-Ignored": header("string", "The parameters and fields that were passed over, if any."),
    "X-Operation-Id": header("string", "The operation to undo, if the request made one."),
    "X-RateLimit-Limit": header("integer", "The key's requests an hour, if it has a limit."),
    "X-RateLimit-Remaining": header("integer", "The requests left in this hour."),
    "X-RateLimit-Reset": header("integer", "The seconds left in this hour."),
    "X-Total-Count": header("integer", "The rows on all pages, when a page is given."),
}
RATE_LIMIT = [name for name in HEADERS if name.startswith("X-RateLimit")]

IF_MATCH = condition("If-Match", "An `ETag`. Refuse if the object has changed since.")
IF_NONE_MATCH = condition("If-None-Match", "An `ETag`. Answer 304 if it is still current.")


class ResponseSchema(ComponentSchema):
    error_body: type[Serializer] = ErrorSerializer
    invalid_body: type[Serializer] | None = ValidationErrorSerializer
    samples = SAMPLES

    @property
    def needs_key(self) -> bool:
        return bool(self.view.authentication_classes)

    @property
    def takes_if_match(self) -> bool:
        return self.method != "GET" and "{id}" in self.path and hasattr(self.view, "represent")

    @property
    def headers_of_any_answer(self) -> list[str]:
        return ["X-Ignored"] if self.path.startswith(NATIVE_PREFIX) else []

    def get_problems(self) -> set[type[Problem]]:
        """What can go wrong in this operation."""
        is_write = self.method != "GET"
        has_query = any(parameter["in"] == "query" for parameter in self._get_parameters())
        possible = {
            errors.Unauthorized: self.needs_key,
            errors.RateLimited: self.needs_key,
            errors.NotFound: "{" in self.path,
            errors.Forbidden: self.needs_key,
            errors.Conflict: is_write,
            errors.TooLarge: is_write,
            errors.Invalid: is_write or has_query or self.path.startswith(NATIVE_PREFIX),
            errors.PreconditionFailed: self.takes_if_match,
        }
        always = {errors.BadRequest, Problem, errors.Unavailable}
        declared = getattr(self.handler, "may_raise", ())
        return {*always, *declared, *(kind for kind, applies in possible.items() if applies)}

    def _get_response_bodies(self, direction: Direction = "response") -> Schema:
        responses = super()._get_response_bodies(direction)
        for status, response in list(responses.items()):
            if status not in SUCCESSES:
                continue
            if response["description"] in ("", "No response body"):
                response["description"] = SUCCESSES[status]
            names = self.get_success_headers(response)
            response["headers"] = self.headers(names) | response.get("headers", {})
            if self.method == "GET" and "ETag" in names:
                unchanged = {
                    "description": "It has not changed.",
                    "headers": self.headers(["ETag", *self.headers_of_any_answer]),
                }
                responses["304"] = self.register("NotModified", unchanged, "responses")
        return dict(sorted((self.error_responses() | responses).items()))

    def get_success_headers(self, response: Schema) -> list[str]:
        if not self.needs_key:
            return []
        names, content = [], response.get("content", {})
        if self.method == "GET":
            # An export is streamed, so its headers leave before its hash is known.
            names += [] if content.keys() & STREAMED else ["ETag"]
            if self._is_list_view():
                names += getattr(self._get_paginator(), "header_names", ())
        elif content and self.answers_with_its_row():
            names.append("ETag")
        if self.action in getattr(self.view, "undoable_actions", ()):
            names.append("X-Operation-Id")
        return names + self.headers_of_any_answer + RATE_LIMIT

    def answers_with_its_row(self) -> bool:
        given: Any = self.get_response_serializers()
        row = getattr(self.view, "serializer_class", None)
        bodies = given.values() if isinstance(given, dict) else [given]
        return hasattr(self.view, "respond") and any(row in (b, type(b)) for b in bodies)

    def headers(self, names: list[str]) -> Schema:
        return {name: self.register(name, HEADERS[name], "headers") for name in names}

    def error_responses(self) -> Schema:
        by_status, problems = defaultdict(list), self.get_problems()
        for kind, sample in self.samples.items():
            if kind in problems:
                by_status[self.view.word_error(sample.problem)[0]].append(kind)
        return {str(status): self.error_response(kinds) for status, kinds in by_status.items()}

    def error_response(self, kinds: list[type[Problem]]) -> Schema:
        """The response for one status, which a dialect may give to several kinds of problem."""
        bodies = dict.fromkeys(map(self.get_error_body, kinds))
        refs = [self.resolve_serializer(body, "response").ref for body in reversed(bodies)]
        problem = self.samples[kinds[-1]].problem
        media = {
            "schema": refs[0] if len(refs) == 1 else {"anyOf": refs},
            "example": self.view.word_error(problem)[1],
        }
        response = {
            "description": " Or: ".join(self.samples[kind].cause for kind in kinds),
            "content": {"application/json": media},
        }
        if names := [*problem.headers, *self.headers_of_any_answer]:
            response["headers"] = self.headers(names)
        return self.register("Or".join(map(self.get_error_name, kinds)), response, "responses")

    def get_error_body(self, kind: type[Problem]) -> type[Serializer]:
        return (kind is errors.Invalid and self.invalid_body) or self.error_body

    def get_error_name(self, kind: type[Problem]) -> str:
        return "InternalError" if kind is Problem else kind.__name__
