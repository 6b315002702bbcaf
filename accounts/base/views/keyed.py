from contextlib import nullcontext
from typing import cast

from django.http import HttpResponse, HttpResponseBase, HttpResponseNotModified
from rest_framework.permissions import SAFE_METHODS

from accounts.actors import Actor, acting_as
from accounts.authentication import Caller, HasScope, KeyAuthentication
from accounts.usage import KeyUsage
from accounts.writes import family_write
from core import limits
from core.cache import Answer, AnswerCache
from core.etags import etag_of, matches
from core.json import JsonRenderer
from core.views import ApiView, Handler

# A worker needs 90 MB of its own, and the allocator spends up to twice this on a full cache.
answers = AnswerCache(max_bytes=12 * limits.MIB)


class KeyedView(ApiView):
    """A view that needs a key. It caches reads by revision, and writes in the family's turn."""

    authentication_classes = [KeyAuthentication]
    permission_classes = [HasScope]
    throttle_classes = [KeyUsage]

    # False where an answer can change without a family write: with the clock, or with the key.
    cacheable = True

    @property
    def caller(self) -> Caller:
        return cast(Caller, self.request.auth)

    def needed_permissions(self, handler: Handler) -> tuple[str, ...] | None:
        """What the handler declares with `@needs`. None, if nothing, keeps narrow keys out."""
        return getattr(handler, "needs", None)

    def takes_turn(self) -> bool:
        """Whether the whole handler runs in the family's turn. If not, it takes the turn itself."""
        return True

    def media_type(self) -> str:
        """The format of a read's answer, for a view that has several. Each is cached apart."""
        return JsonRenderer.media_type

    def answer(self, handler: Handler) -> HttpResponseBase:
        if self.request.method in SAFE_METHODS:
            return self.answer_read(handler)
        return self.answer_write(handler)

    def answer_read(self, handler: Handler) -> HttpResponseBase:
        caller, request = self.caller, self.request._request
        key = (
            caller.family_id,
            caller.user_id,  # A tag's page may be for its owner alone.
            caller.permissions,  # A handler may ask for more of them.
            request.scheme,
            request.META.get("HTTP_HOST"),
            self.media_type(),
            request.path,
            request.META.get("QUERY_STRING"),
        )
        answer = answers.get(key, caller.revision)
        if answer is None:
            response = super().answer(handler)
            if response.status_code != 200 or not isinstance(response, HttpResponse):
                return response
            body = response.content
            fixed = {"ETag": etag_of(body), "Cache-Control": "private, no-cache"}
            answer = Answer(body, {**response.headers, **fixed})
            if self.cacheable:
                answers.put(key, caller.revision, answer)
        known = request.META.get("HTTP_IF_NONE_MATCH")
        if known and matches(known, answer.headers["ETag"]):
            kept = answer.headers.keys() & {"ETag", "Vary"}
            return HttpResponseNotModified(headers={name: answer.headers[name] for name in kept})
        return HttpResponse(answer.body, headers=answer.headers)

    def answer_write(self, handler: Handler) -> HttpResponseBase:
        """Runs a write. Its body is parsed before the turn, and its answer rendered after it."""
        caller, takes_turn = self.caller, self.takes_turn()
        if takes_turn:
            self.request.data  # noqa: B018
        actor = Actor(caller.user_id, by_key=True, permissions=caller.permissions)
        with acting_as(actor), family_write(caller.family_id) if takes_turn else nullcontext():
            response = handler(self.request, *self.args, **self.kwargs)
        response = self.rendered(response)
        if actor.operation_id:
            response["X-Operation-Id"] = str(actor.operation_id)
        return response
