"""The base of every API view: JSON in, JSON out, and no error that escapes as anything else."""

import logging
from collections.abc import Callable
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from rest_framework.response import Response
from rest_framework.views import APIView

from core.errors import REFUSAL, Invalid, MethodNotAllowed, NotFound, Problem, as_problem
from core.ignored import NATIVE_PREFIX, noting_ignored, pass_over
from core.json import JsonParser, dumps
from core.schema.declared import declared_by
from core.text import excerpt

log = logging.getLogger("tagwell")

Handler = Callable[..., HttpResponseBase]


class ApiView(APIView):
    http_method_names = ["get", "head", "post", "put", "patch", "delete"]

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        """DRF's own, with `answer` around the handler."""
        if self.parser_classes[0] is JsonParser:
            # DRF would take the body of a plain `curl -d` for a form.
            request.META["CONTENT_TYPE"] = JsonParser.media_type
        self.args, self.kwargs, self.headers = args, kwargs, {}
        self.format_kwarg = None
        # For this request alone. Unlike `headers`, they go on errors too, and into no cache.
        self.own_headers: dict[str, str] = {}
        self.request = self.initialize_request(request, *args, **kwargs)
        try:
            self.check_host(request)
            self.perform_authentication(self.request)
            self.check_throttles(self.request)
            handler = self.get_handler()
            self.check_permissions(self.request)
            if refusal := request.META.get(REFUSAL):
                raise refusal
            if request.path_info.startswith(NATIVE_PREFIX):
                response = self.answer_natively(handler)
            else:
                response = self.answer(handler)
        except Exception as error:
            response = self.handle_exception(error)
        for name, value in self.own_headers.items():
            response[name] = value
        return response

    def check_host(self, request: HttpRequest) -> None:
        request.get_host()

    def get_handler(self) -> Handler:
        method = str(self.request.method)
        if method.lower() in self.http_method_names and hasattr(self, method.lower()):
            return getattr(self, method.lower())
        allowed = ", ".join(self.allowed_methods)
        raise MethodNotAllowed(
            f"{excerpt(method)} is not allowed here, only {allowed}", {"Allow": allowed}
        )

    def answer_natively(self, handler: Handler) -> HttpResponseBase:
        """`answer`, which also names or refuses what the request sent in vain."""
        request = self.request._request
        with noting_ignored(request.META.get("HTTP_PREFER", "")) as ignored:
            if ignored.is_strict:
                self.own_headers["Preference-Applied"] = "handling=strict"
            try:
                self.pass_over_undeclared(request)
                return self.answer(handler)
            finally:
                if ignored.names:
                    self.own_headers["X-Ignored"] = ignored.header

    def pass_over_undeclared(self, request: HttpRequest) -> None:
        """Notes unknown parameters, and a body where none is taken. Serializers note the rest."""
        has_body = request.META.get("CONTENT_LENGTH") not in (None, "", "0")
        if not (request.META.get("QUERY_STRING") or has_body) or not request.resolver_match:
            return
        method = "GET" if request.method == "HEAD" else str(request.method)
        if declared := declared_by(request.resolver_match.func).get(method):
            pass_over(request.GET, declared.parameters, "parameter")
            if has_body and not declared.has_body and method != "GET":
                pass_over(self.request.data, ())

    def answer(self, handler: Handler) -> HttpResponseBase:
        return self.rendered(handler(self.request, *self.args, **self.kwargs))

    def rendered(self, response: HttpResponseBase) -> HttpResponseBase:
        if isinstance(response, Response):
            response = self.finalize_response(self.request, response).render()
            # Through these, an answer that is being sent would keep all that its request built.
            vars(response).update(data=None, renderer_context=None)
        return response

    def handle_exception(self, exc: Exception) -> Any:
        problem = as_problem(exc) or Problem(self.failure_message())
        if problem.status == 503:
            log.warning("The database or the disk can't be used: %s", exc)
        elif problem.status == 500:
            log.error(problem.message, exc_info=exc)
        status, body = self.word_error(problem)
        return HttpResponse(dumps(body), JsonParser.media_type, status, headers=problem.headers)

    def failure_message(self) -> str:
        return "Failed to answer the request"

    def word_error(self, problem: Problem) -> tuple[int, dict[str, Any]]:
        """The status and body of an error. Each dialect has its own."""
        body: dict[str, Any] = {
            "error": problem.code if problem.terse else problem.message,
            "code": problem.code,
            "message": problem.message,
        }
        if isinstance(problem, Invalid):
            body["details"] = problem.details
        return problem.status, body


class NoRouteView(ApiView):
    """Ends each API's URL patterns."""

    schema = None

    def get_handler(self) -> Handler:
        raise NotFound("No such route")
