from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.base.views import FamilyViewSet
from accounts.permissions import needs
from entries.models import Rule
from entries.serializers.changes import (
    AllRulesRunSerializer,
    OutcomeSerializer,
    RuleRunSerializer,
    entries_for_rules,
)
from entries.serializers.rules import RuleSerializer
from entries.services.bulk import apply_rule, apply_rules


class RuleViewSet(FamilyViewSet):
    queryset = Rule.objects.select_related("if_category", "set_category")
    serializer_class = RuleSerializer
    undoable_actions = ("apply", "apply_all")

    @extend_schema(
        summary="Run a rule on existing entries",
        request=RuleRunSerializer,
        responses=OutcomeSerializer,
    )
    @action(detail=True, methods=["post"])
    @needs("rules:view", "entries:change")
    def apply(self, request: Request, id: str) -> Response:
        rule, sent = self.get_object(), RuleRunSerializer.read(request.data)
        entries = entries_for_rules(rule.family_id, sent)
        return Response(OutcomeSerializer(apply_rule(rule, entries, dry_run=sent["dry_run"])).data)

    @extend_schema(
        operation_id="rules_apply_all",
        summary="Run every enabled rule on existing entries",
        request=AllRulesRunSerializer,
        responses=OutcomeSerializer,
    )
    @action(detail=False, methods=["post"], url_path="apply")
    @needs("rules:view", "entries:change")
    def apply_all(self, request: Request) -> Response:
        family_id, sent = self.caller.family_id, AllRulesRunSerializer.read(request.data)
        entries = entries_for_rules(family_id, sent)
        outcome = apply_rules(family_id, entries, dry_run=sent["dry_run"])
        return Response(OutcomeSerializer(outcome).data)
