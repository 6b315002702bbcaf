from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.actors import require
from accounts.base.models.lookups import rows_among
from accounts.base.views import FamilyViewSet
from accounts.permissions import needs
from accounts.writes import family_write
from core.parsing import parse_id
from entries.filters import EntryFilter
from entries.models import Entry
from entries.paging import CursorPages
from entries.query.compiler import all_at_once
from entries.serializers.changes import (
    EntryBulkDeleteSerializer,
    EntryBulkUpdateSerializer,
    OutcomeSerializer,
    change_to_make,
    entries_to_change,
)
from entries.serializers.entries import (
    EntryBulkResultSerializer,
    EntryBulkSerializer,
    EntrySerializer,
)
from entries.services.bulk import Outcome, update_entries
from entries.services.removal import delete_entries


class EntryViewSet(FamilyViewSet):
    queryset = Entry.objects.all()
    serializer_class = EntrySerializer
    filterset_class = EntryFilter
    pagination_class = CursorPages
    undoable_actions = ("destroy", "bulk_update", "bulk_delete")

    def takes_turn(self) -> bool:
        """A create reads its request before it makes others wait."""
        return self.action != "create"

    @extend_schema(responses={201: EntrySerializer, 200: EntrySerializer})
    def create(self, request: Request) -> Response:
        """A create that repeats an `external_id` answers 200 with the entry that has it."""
        serializer = self.get_serializer(data=request.data)
        serializer.is_valid(raise_exception=True)
        external_id = serializer.validated_data.get("external_id")
        with family_write(family_id := self.caller.family_id):
            if external_id and (
                known := rows_among(Entry, family_id, "external_id", [external_id])
            ):
                require("entries:view")
                return self.respond(known[0])
            return self.respond(serializer.save(), 201)

    def find_object(self, value: str) -> Entry:
        """With prepared queries, as an edit does this inside the family's turn."""
        found = rows_among(Entry, self.caller.family_id, "id", [parse_id(value)])
        if not found:
            raise Entry.DoesNotExist
        Entry.load_categories(found)
        return found[0]

    @extend_schema(
        summary="Create many entries, or none",
        request=EntryBulkSerializer,
        responses={201: EntryBulkResultSerializer},
    )
    @action(detail=False, methods=["post"])
    @needs("entries:add")
    def bulk(self, request: Request) -> Response:
        sent = EntryBulkSerializer.read(request.data)["entries"]
        created = EntrySerializer(context=self.get_serializer_context()).create_many(sent)
        result = {"created": len(created), "skipped": len(sent) - len(created), "entries": created}
        return Response(EntryBulkResultSerializer(result).data, 201)

    @extend_schema(
        summary="Change the tags, category or account of many entries",
        request=EntryBulkUpdateSerializer,
        responses=OutcomeSerializer,
    )
    @action(detail=False, methods=["post"])
    @needs("entries:change")
    def bulk_update(self, request: Request) -> Response:
        family_id, sent = self.caller.family_id, EntryBulkUpdateSerializer.read(request.data)
        entries, change = entries_to_change(family_id, sent), change_to_make(family_id, sent)
        outcome = update_entries(family_id, entries, change, dry_run=sent["dry_run"])
        return Response(OutcomeSerializer(outcome).data)

    @extend_schema(
        summary="Delete many entries",
        request=EntryBulkDeleteSerializer,
        responses=OutcomeSerializer,
    )
    @action(detail=False, methods=["post"])
    @needs("entries:delete")
    def bulk_delete(self, request: Request) -> Response:
        family_id, sent = self.caller.family_id, EntryBulkDeleteSerializer.read(request.data)
        entries = all_at_once(entries_to_change(family_id, sent))
        count = entries.count()
        if not sent["dry_run"]:
            delete_entries(family_id, entries)
        return Response(OutcomeSerializer(Outcome(matched=count, changed=count)).data)
