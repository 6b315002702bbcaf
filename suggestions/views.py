from collections.abc import Sequence
from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.base.views import KeyedView, ScopedViewSet
from accounts.permissions import needs
from entries.filters import EntryFilter, choose_entries, choose_for_change
from entries.models import Entry
from entries.serializers.changes import OutcomeSerializer
from suggestions.groups import Group, group_by_merchant, guess_for_all, sum_of
from suggestions.serializers import (
    QuestionSerializer,
    ReviewAcceptSerializer,
    ReviewGroupSerializer,
    SuggestionSerializer,
    TransfersSerializer,
)
from suggestions.services import accept_sure
from suggestions.suggester import Suggester
from suggestions.transfers import find_transfers


class SuggestionsView(KeyedView):
    @extend_schema(
        summary="Suggest a category and tags",
        parameters=[QuestionSerializer],
        responses=SuggestionSerializer,
    )
    @needs("entries:view")
    def get(self, request: Request) -> Response:
        """They are learnt from the family's own entries. Asking changes nothing."""
        question = QuestionSerializer.question(request.query_params.dict())
        suggestion = Suggester(self.caller.family_id, self.caller.revision).suggest(question)
        return Response(SuggestionSerializer(suggestion).data)


class ReviewViewSet(ScopedViewSet):
    queryset = Entry.objects.all()
    serializer_class = ReviewGroupSerializer
    filterset_class = EntryFilter
    undoable_actions = ("accept",)
    plural = "groups"

    def takes_turn(self) -> bool:
        return False

    def suggester(self) -> Suggester:
        return Suggester(self.caller.family_id, self.caller.revision)

    @extend_schema(summary="List the entries with no category, by merchant")
    def list(self, request: Request) -> Response:
        """The largest group comes first. Only the newest 20,000 such entries are grouped."""
        groups: Any = group_by_merchant(self.filter_queryset(self.get_queryset()))
        page: Sequence[Group] = self.paginate_queryset(groups) or []
        suggester = self.suggester()
        suggestions = suggester.name([guess_for_all(group.rows, suggester) for group in page])
        shown = [
            {
                "label": group.label,
                "merchant": group.rows[0].merchant,
                "entries": len(group.rows),
                "amounts": sum_of(group.rows).amounts,
                "entry_ids": group.entry_ids,
                "categories": suggestion.categories,
                "tags": suggestion.tags,
            }
            for group, suggestion in zip(page, suggestions, strict=True)
        ]
        return self.get_paginated_response([ReviewGroupSerializer(row).data for row in shown])

    @extend_schema(
        summary="List the likely transfers between the family's accounts",
        responses=TransfersSerializer,
        filters=True,
    )
    @needs("entries:view")
    def transfers(self, request: Request) -> Response:
        """Pairs of entries with no category and opposite amounts, in two accounts within five days.

        A filter keeps the pairs of which it matches either side.
        """
        entries = self.filter_queryset(self.get_queryset())
        found = find_transfers(self.caller.family_id, entries)
        return Response(TransfersSerializer({"transfers": found}).data)

    @extend_schema(
        summary="Accept the suggestions that are sure",
        request=ReviewAcceptSerializer,
        responses=OutcomeSerializer,
    )
    @needs("entries:view", "entries:change")
    def accept(self, request: Request) -> Response:
        """An entry with no category gets the category and tags of its own suggestion, if sure."""
        family_id, sent = self.caller.family_id, ReviewAcceptSerializer.read(request.data)
        choose = choose_for_change if "filter" in sent else choose_entries
        entries = choose(family_id, sent.get("filter", {}))
        outcome = accept_sure(
            self.suggester(), entries, sent["min_confidence"], dry_run=sent["dry_run"]
        )
        return Response(OutcomeSerializer(outcome).data)
