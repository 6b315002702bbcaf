"""The users, projects and imports that tags and entries link to."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import Exists, OuterRef, Q, QuerySet
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.models import Membership, User
from categories.models import Category
from compat.noko.base import NokoViewSet
from compat.noko.serializers.linked import ImportSerializer, ProjectSerializer, UserSerializer
from core.errors import NotFound
from core.parsing import parse_id
from entries.models import Entry
from history.models import Kind, Operation


class LinkedViewSet(NokoViewSet):
    def retrieve(self, request: Request, id: str) -> Response:
        return Response(self.represent(self.get_object()))

    def get_object(self) -> Any:
        try:
            return self.get_queryset().filter(pk=parse_id(self.kwargs["id"]))[0]
        except (ValidationError, IndexError):
            raise NotFound(f"{self.resource} not found") from None


class UserViewSet(LinkedViewSet):
    queryset = User.objects.all()
    serializer_class = UserSerializer
    resource = "User"

    def get_queryset(self) -> QuerySet:
        """Someone who has left the family is still known by their entries."""
        user, family_id = OuterRef("pk"), self.caller.family_id
        members = Membership.objects.filter(user=user, family_id=family_id)
        entries = Entry.objects.filter(Q(user=user) | Q(approved_by=user), family_id=family_id)
        return User.objects.filter(Exists(members) | Exists(entries))


class ProjectViewSet(LinkedViewSet):
    queryset = Category.objects.all()
    serializer_class = ProjectSerializer
    resource = "Project"


class ImportViewSet(LinkedViewSet):
    queryset = Operation.objects.filter(kind=Kind.IMPORT).values_list("pk", flat=True)
    serializer_class = ImportSerializer
    resource = "Import"
