"""Middleware for what is not the API: the admin and the tags' pages."""

import logging
from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.deprecation import MiddlewareMixin

from core.errors import REFUSAL, BadRequest, Problem, Unavailable, as_problem
from core.links import LINK_BYTES

log = logging.getLogger("tagwell")


def problem_page(problem: Problem) -> HttpResponse:
    """The error page. It is made without the request, whose user would need the database."""
    response = HttpResponse(status=problem.status, headers=problem.headers)
    context = {"title": response.reason_phrase, "message": problem.message}
    response.content = render_to_string("error.html", context)
    return response


class ShortRedirects(MiddlewareMixin):
    """Drops the query of a redirect that is too long for a proxy, as the login's `next` may be."""

    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        if location := response.get("Location"):
            room = LINK_BYTES - len(response.cookies.output())
            if len(location) > room:
                response["Location"] = location.partition("?")[0]
            if len(response["Location"]) > LINK_BYTES:
                return problem_page(BadRequest("The address is too long"))
        return response


class AssumeHttps(MiddlewareMixin):
    """Takes a request as https if its proxy does not say. It would be redirected for ever."""

    def process_request(self, request: HttpRequest) -> None:
        if settings.SECURE_PROXY_SSL_HEADER:
            request.META.setdefault(*settings.SECURE_PROXY_SSL_HEADER)


class ProblemPages(MiddlewareMixin):
    """Answers what the API would answer in JSON with a page of the same status."""

    def process_request(self, request: HttpRequest) -> HttpResponse | None:
        if refusal := request.META.get(REFUSAL):
            return self.process_exception(request, refusal)
        try:
            request.POST  # noqa: B018 (CSRF's check would read it where no error becomes a page)
        except Unavailable as error:
            return self.process_exception(request, error)
        return None

    def process_view(
        self, request: HttpRequest, view: Callable, args: tuple, kwargs: dict
    ) -> HttpResponse | None:
        sent = (text for name, values in request.GET.lists() for text in (name, *values))
        if request.path.startswith("/admin/") and "\x00" in "".join([request.path, *sent]):
            return problem_page(BadRequest("A search or an address can't contain a NUL character"))
        return None

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        problem = as_problem(error)
        if isinstance(problem, Unavailable):
            log.warning("The database did not answer: %s", error)
        return problem_page(problem) if problem else None
