from collections.abc import Callable, Mapping
from datetime import UTC, date, datetime, time

from django.db.models import QuerySet
from django.utils import timezone
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import Serializer

from accounts.changes import record_changes
from accounts.permissions import Handler, needs
from compat.noko.base import AlreadyApproved, NokoViewSet
from compat.noko.filters import EntryFilter
from compat.noko.serializers import (
    ApprovalSerializer,
    BulkApprovalSerializer,
    BulkInvoicingSerializer,
    EntryIdsSerializer,
    EntrySerializer,
    InvoicingSerializer,
)
from compat.views import DialectViewSet
from core.schema import may_raise
from entries.models import Entry

# Values for the columns that say whether an entry is approved or invoiced.
Marks = Mapping[str, datetime | int | None]

TIME_ENTRIES = Entry.objects.exclude(minutes=None)
UNAPPROVED = {"approved_at": None, "approved_by_id": None}

LOCATION = OpenApiParameter(
    "Location", location="header", response=[201], description="The new entry's `url`."
)


def describe(
    summary: str, body: type[Serializer] | None, operation_id: str | None = None
) -> Callable[[Handler], Handler]:
    return extend_schema(operation_id, summary=summary, request=body, responses={204: None})


def invoicing(sent: Mapping[str, date]) -> Marks:
    return {"invoiced_at": datetime.combine(sent["date"], time.min, UTC)}


class EntryViewSet(NokoViewSet, DialectViewSet):
    queryset = TIME_ENTRIES
    serializer_class = EntrySerializer
    filterset_class = EntryFilter
    resource = "Entry"

    @extend_schema(parameters=[LOCATION])
    def create(self, request: Request) -> Response:
        response = super().create(request)
        response["Location"] = response.data["url"]
        return response

    def approval(self, sent: Mapping[str, datetime | None]) -> Marks:
        moment = sent.get("approved_at") or timezone.now()
        return {"approved_at": moment, "approved_by_id": self.caller.user_id}

    def mark(self, entry: Entry, values: Marks) -> Response:
        self.get_serializer().update(entry, values)
        return Response(status=204)

    def named_in(self, sent: Mapping[str, list[int]]) -> QuerySet:
        return self.get_queryset().filter(pk__among=sent["entry_ids"])

    def mark_many(self, entries: QuerySet, values: Marks) -> Response:
        """Sets these columns unchecked. Their one rule, that an approver is a member, holds."""
        ids = list(entries.values_list("pk", flat=True))
        Entry.objects.filter(pk__among=ids).update_unchecked(**values)
        record_changes(Entry, self.caller.family_id, ids)
        return Response(status=204)

    @describe("Approve an entry", ApprovalSerializer)
    @action(detail=True, methods=["put"])
    @may_raise(AlreadyApproved)
    @needs("entries:change")
    def approved(self, request: Request, id: str) -> Response:
        entry, sent = self.get_object(), ApprovalSerializer.read(request.data)
        if entry.approved_at:
            raise AlreadyApproved
        return self.mark(entry, self.approval(sent))

    @describe("Take an entry's approval back", None)
    @action(detail=True, methods=["put"])
    @needs("entries:change")
    def unapproved(self, request: Request, id: str) -> Response:
        return self.mark(self.get_object(), UNAPPROVED)

    @describe("Mark an entry as invoiced", InvoicingSerializer)
    @action(detail=True, methods=["put"])
    @needs("entries:change")
    def marked_as_invoiced(self, request: Request, id: str) -> Response:
        return self.mark(self.get_object(), invoicing(InvoicingSerializer.read(request.data)))

    @describe("Mark an entry as invoiced", InvoicingSerializer)
    @action(detail=True, methods=["put"])
    @needs("entries:change")
    def invoiced_outside_of_freckle(self, request: Request, id: str) -> Response:
        return self.mark(self.get_object(), invoicing(InvoicingSerializer.read(request.data)))

    @describe("Approve many entries", BulkApprovalSerializer, "entries_bulk_approve")
    @action(detail=False, methods=["put"], url_path="approved")
    @needs("entries:change")
    def approve_many(self, request: Request) -> Response:
        """An entry that is already approved keeps its approval."""
        sent = BulkApprovalSerializer.read(request.data)
        return self.mark_many(self.named_in(sent).filter(approved_at=None), self.approval(sent))

    @describe("Take many entries' approval back", EntryIdsSerializer, "entries_bulk_unapprove")
    @action(detail=False, methods=["put"], url_path="unapproved")
    @needs("entries:change")
    def unapprove_many(self, request: Request) -> Response:
        entries = self.named_in(EntryIdsSerializer.read(request.data))
        return self.mark_many(entries.exclude(**UNAPPROVED), UNAPPROVED)

    @describe("Mark many entries as invoiced", BulkInvoicingSerializer, "entries_bulk_invoice")
    @action(detail=False, methods=["put"], url_path="marked_as_invoiced")
    @needs("entries:change")
    def invoice_many(self, request: Request) -> Response:
        sent = BulkInvoicingSerializer.read(request.data)
        return self.mark_many(self.named_in(sent).exclude(**invoicing(sent)), invoicing(sent))
