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
from core.views import ApiView, Handler

# A worker needs 90 MB of its own, and the allocator spends up to twice this on a full cache.
answers = AnswerCache(max_bytes=12 * limits.MIB)


class KeyedView(ApiView):
    """Needs a key. A read is cached by the family's revision; a write runs in the family's turn."""

    authentication_classes = [KeyAuthentication]
    permission_classes = [HasScope]
    throttle_classes = [KeyUsage]

    # False where an answer can change without a family write: with the clock, or with the key.
    cacheable = True

    @property
    def caller(self) -> Caller:
        return cast(Caller, self.request.auth)

    def takes_turn(self) -> bool:
        """False where a write takes its turn by itself, for just a part of its work."""
        return True

    def answer(self, handler: Handler) -> HttpResponseBase:
        if self.request.method in SAFE_METHODS:
            return self.answer_read(handler)
        return self.answer_write(handler)

    def answer_read(self, handler: Handler) -> HttpResponseBase:
        caller, request = self.caller, self.request._request
        key = (
            caller.family_id,
            caller.user_id,  # A tag's page may be for its owner alone.
            request.scheme,
            request.META.get("HTTP_HOST"),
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
        etag, known = answer.headers["ETag"], request.META.get("HTTP_IF_NONE_MATCH")
        if known and matches(known, etag):
            return HttpResponseNotModified(headers={"ETag": etag})
        return HttpResponse(answer.body, headers=answer.headers)

    def answer_write(self, handler: Handler) -> HttpResponseBase:
        if self.takes_turn():
            self.request.data  # noqa: B018 (parses the body before others have to wait)
        turn = family_write(self.caller.family_id) if self.takes_turn() else nullcontext()
        with acting_as(Actor(self.caller.user_id, by_key=True)) as actor, turn:
            response = super().answer(handler)
        if actor.operation_id:
            response["X-Operation-Id"] = str(actor.operation_id)
        return response
