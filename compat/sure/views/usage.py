from datetime import timedelta

from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.models import ApiKey, Scope
from accounts.permissions import needs
from compat.sure.base import SureView
from compat.sure.serializers.usage import UsageSerializer


class UsageView(SureView):
    cacheable = False

    @extend_schema(summary="Read the key's scope and rate limit", responses=UsageSerializer)
    @needs()
    def get(self, request: Request) -> Response:
        key = ApiKey.objects.values("name", "last_used_at", "created_at").get(pk=self.caller.key_id)
        scope = Scope.READ_WRITE if self.caller.may_write else Scope.READ
        # This request's own count, which the key's row may not hold yet.
        limit, headers = self.caller.rate_limit, self.own_headers
        remaining = int(headers["X-RateLimit-Remaining"]) if limit else None
        seconds = int(headers.get("X-RateLimit-Reset", 0))
        rate_limit = {
            "tier": "standard" if limit else "noop",
            "limit": limit,
            "current_count": (limit or 0) - (remaining or 0),
            "remaining": remaining,
            "reset_in_seconds": seconds,
            "reset_at": timezone.now() + timedelta(seconds=seconds),
        }
        usage = {"api_key": {**key, "scopes": [scope.value]}, "rate_limit": rate_limit}
        return Response(UsageSerializer(usage).data)
