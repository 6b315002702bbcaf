from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.abstract_models.lookups import rows_among
from accounts.actors import require
from accounts.base.views import FamilyViewSet
from accounts.permissions import needs
from accounts.writes import family_write
from core.errors import renaming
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
    show_entry,
)
from entries.serializers.slips import refuse_nested_edits
from entries.serializers.splits import (
    EntrySplitResultSerializer,
    EntrySplitSerializer,
    parts_to_make,
)
from entries.services.bulk import Outcome, update_entries
from entries.services.naming import Values
from entries.services.pushing import edit_entry, push_entries, turn_for
from entries.services.removal import delete_entries
from entries.services.splits import join_entry, split_entry

# A request's name for each of the model's fields that has another, for errors.
SENT_NAMES = {field.name: field.attname for field in Entry._meta.fields if field.is_relation}


class EntryViewSet(FamilyViewSet):
    queryset = Entry.objects.all()
    serializer_class = EntrySerializer
    filterset_class = EntryFilter
    pagination_class = CursorPages
    undoable_actions = ("destroy", "bulk_update", "bulk_delete", "split", "join")

    def takes_turn(self) -> bool:
        """These read their request before they make others wait, and their answer afterwards."""
        return self.action not in ("create", "bulk", "update", "partial_update")

    def find_object(self, value: str) -> Entry:
        """With a prepared query, as an edit does this inside the family's turn."""
        for entry in rows_among(Entry, self.caller.family_id, "id", [parse_id(value)]):
            return entry
        raise Entry.DoesNotExist

    def represent(self, entry: Entry) -> Values:
        Entry.load_categories([entry])
        return show_entry()(entry)

    def blank_entry(self) -> Entry:
        caller = self.caller
        return Entry(family_id=caller.family_id, user_id=caller.user_id, currency=caller.currency)

    @extend_schema(responses={201: EntrySerializer, 200: EntrySerializer})
    def create(self, request: Request) -> Response:
        """A create that repeats an `external_id` answers 200 with the entry that has it."""
        sent, blank = [EntrySerializer.read(request.data)], self.blank_entry()
        with turn_for(blank.family_id, sent), renaming(SENT_NAMES):
            (pushed,) = push_entries(blank, sent)
            if not pushed.created:
                require("entries:view")
        return self.respond(pushed.entry, 201 if pushed.created else 200)

    def update(self, request: Request, id: str) -> Response:
        serializer = EntrySerializer(data=request.data, partial=True)
        serializer.is_valid()
        with family_write(self.caller.family_id):
            # A 404 or a 412 goes before a 422.
            entry = self.get_object()
            serializer.is_valid(raise_exception=True)
            refuse_nested_edits(request.data, lambda: self.represent(entry))
            with renaming(SENT_NAMES):
                edit_entry(entry, serializer.validated_data)
        return self.respond(entry)

    @extend_schema(
        summary="Split an entry into parts",
        request=EntrySplitSerializer,
        responses=EntrySplitResultSerializer,
    )
    @action(detail=True, methods=["post"])
    @needs("entries:view", "entries:add", "entries:change")
    def split(self, request: Request, id: str) -> Response:
        entry, sent = self.get_object(), EntrySplitSerializer.read(request.data)
        with renaming(SENT_NAMES):
            parts = split_entry(entry, parts_to_make(entry.family_id, sent["parts"]))
        return Response(EntrySplitResultSerializer({"entries": parts}).data)

    @extend_schema(summary="Join the parts of a split", request=None, responses=EntrySerializer)
    @action(detail=True, methods=["post"])
    @needs("entries:view", "entries:change", "entries:delete")
    def join(self, request: Request, id: str) -> Response:
        """Takes any part. The first gets the sums, and keeps its category, tags and notes."""
        return self.respond(join_entry(self.get_object()))

    @extend_schema(
        summary="Create or update many entries, or none",
        request=EntryBulkSerializer,
        responses={201: EntryBulkResultSerializer},
    )
    @action(detail=False, methods=["post"])
    @needs("entries:add")
    def bulk(self, request: Request) -> Response:
        sent = EntryBulkSerializer.read(request.data)["entries"]
        with renaming(SENT_NAMES):
            pushed = push_entries(self.blank_entry(), sent, label="entries")
        created = [item.entry for item in pushed if item.created]
        updated = sum(item.updated for item in pushed)
        result = {
            "created": len(created),
            "updated": updated,
            "skipped": len(pushed) - len(created) - updated,
            "ids": [item.entry.pk for item in pushed],
            "entries": created,
        }
        # With `.data`, the serializer would keep the entries until the next full collection.
        return Response(EntryBulkResultSerializer().to_representation(result), 201)

    @extend_schema(
        summary="Change many entries in the same way",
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
