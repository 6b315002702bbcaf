from datetime import UTC, datetime, time
from typing import Any

from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from compat.noko.base import NokoViewSet
from compat.noko.filters import EntryFilter
from compat.noko.serializers.entries import (
    ApprovalSerializer,
    EntrySerializer,
    InvoicingSerializer,
)
from compat.views import DialectViewSet
from entries.models import Entry
from entries.query.compiler import having_any
from tags.models import Tag

TIME_ENTRIES = Entry.objects.exclude(minutes=None)

describe_invoicing = extend_schema(
    summary="Mark an entry as invoiced", request=InvoicingSerializer, responses={204: None}
)


class EntryViewSet(NokoViewSet, DialectViewSet):
    queryset = TIME_ENTRIES
    serializer_class = EntrySerializer
    filterset_class = EntryFilter
    resource = "Entry"

    def mark(self, entry: Entry, **values: Any) -> Response:
        self.get_serializer().update(entry, values)
        return Response(status=204)

    def mark_invoiced(self) -> Response:
        entry, day = self.get_object(), InvoicingSerializer.read(self.request.data)["date"]
        return self.mark(entry, invoiced_at=datetime.combine(day, time.min, UTC))

    @extend_schema(summary="Approve an entry", request=ApprovalSerializer, responses={204: None})
    @action(detail=True, methods=["put"])
    def approved(self, request: Request, id: str) -> Response:
        entry, sent = self.get_object(), ApprovalSerializer.read(request.data)
        moment = sent.get("approved_at") or timezone.now()
        return self.mark(entry, approved_at=moment, approved_by_id=self.caller.user_id)

    @extend_schema(summary="Take an entry's approval back", request=None, responses={204: None})
    @action(detail=True, methods=["put"])
    def unapproved(self, request: Request, id: str) -> Response:
        return self.mark(self.get_object(), approved_at=None, approved_by_id=None)

    @describe_invoicing
    @action(detail=True, methods=["put"])
    def marked_as_invoiced(self, request: Request, id: str) -> Response:
        return self.mark_invoiced()

    @describe_invoicing
    @action(detail=True, methods=["put"])
    def invoiced_outside_of_freckle(self, request: Request, id: str) -> Response:
        return self.mark_invoiced()


class TagEntriesViewSet(NokoViewSet):
    queryset = Tag.objects.only("family_id", "entries_count")
    serializer_class = EntrySerializer
    filterset_class = EntryFilter
    resource = "Entry"

    @extend_schema(summary="List a tag's entries")
    def list(self, request: Request, id: str) -> Response:
        tag = self.get_object()
        entries = TIME_ENTRIES.filter(family_id=tag.family_id)
        tagged = having_any(entries, {tag.pk: tag.entries_count})
        page = self.paginate_queryset(self.filter_queryset(tagged))
        return self.get_paginated_response(self.get_serializer(page, many=True).data)

    def failure_message(self) -> str:
        return "Failed to list entries"
