from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.base.views import FamilyViewSet
from entries.filters import choose_entries, choose_for_change
from entries.models import Rule
from entries.serializers.changes import OutcomeSerializer, RuleRunSerializer
from entries.serializers.rules import RuleSerializer
from entries.services.bulk import apply_rule


class RuleViewSet(FamilyViewSet):
    queryset = Rule.objects.select_related("if_category", "set_category")
    serializer_class = RuleSerializer
    undoable_actions = ("apply",)

    @extend_schema(
        summary="Run a rule on existing entries",
        request=RuleRunSerializer,
        responses=OutcomeSerializer,
    )
    @action(detail=True, methods=["post"])
    def apply(self, request: Request, id: str) -> Response:
        rule, sent = self.get_object(), RuleRunSerializer.read(request.data)
        choose = choose_for_change if "filter" in sent else choose_entries
        entries = choose(rule.family_id, sent.get("filter", {}))
        return Response(OutcomeSerializer(apply_rule(rule, entries, dry_run=sent["dry_run"])).data)
