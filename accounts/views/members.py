from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.base.views.viewsets import FamilyViewSet
from accounts.models import Family, Membership
from accounts.serializers.provisioning import MemberSerializer
from accounts.services import add_member
from core.errors import Forbidden, blaming, renaming


class MemberViewSet(FamilyViewSet):
    queryset = Membership.objects.select_related("user").order_by("pk")
    serializer_class = MemberSerializer

    def create(self, request: Request) -> Response:
        """An email that is new here makes a user, who has no password."""
        sent, family = MemberSerializer.read(request.data), Family(pk=self.caller.family_id)
        with renaming({"user": "email"}), blaming("email"):
            member = add_member(family, sent.pop("user")["email"], **sent)
        return self.respond(member, 201)

    def get_object(self) -> Membership:
        member = super().get_object()
        if self.request.method not in SAFE_METHODS and member.user_id == self.caller.user_id:
            # So a family always keeps an editor.
            raise Forbidden("You can't change or remove yourself: ask another editor")
        return member
