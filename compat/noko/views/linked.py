"""The users, projects and imports that tags and entries link to."""

from typing import TypeVar

from django.core.exceptions import ValidationError
from django.db.models import Case, Exists, Model, OuterRef, Q, QuerySet, Value, When
from drf_spectacular.utils import extend_schema
from rest_framework.mixins import ListModelMixin
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.models import Membership, Role, User
from accounts.permissions import needs
from categories.models import Category
from compat.noko.base import NokoViewSet
from compat.noko.filters import ProjectFilter, UserFilter
from compat.noko.projects import load_totals
from compat.noko.serializers import (
    ImportSerializer,
    ProjectDetailSerializer,
    UserDetailSerializer,
)
from core.errors import NotFound
from core.json import Json
from core.parsing import parse_id
from core.views import Handler
from entries.models import Entry
from history.models import Kind, Operation

Table = TypeVar("Table", bound=Model)
Row = TypeVar("Row")


def find(rows: "QuerySet[Table, Row]", sent_id: object, resource: str) -> Row:
    try:
        return rows.filter(pk=parse_id(sent_id))[0]
    except (ValidationError, IndexError):
        raise NotFound(f"{resource} not found") from None


def users_of(family_id: int, *, former: bool = False) -> QuerySet:
    """The members and, with `former`, those who have left but are still named by entries."""
    user = OuterRef("pk")
    members = Membership.objects.filter(user=user, family_id=family_id)
    is_member, is_editor = Q(Exists(members)), Exists(members.filter(role=Role.EDITOR))
    entries = Entry.objects.filter(Q(user=user) | Q(approved_by=user), family_id=family_id)
    return User.objects.filter(is_member | Q(Exists(entries)) if former else is_member).annotate(
        state=Case(When(is_member & Q(is_active=True), Value("active")), default=Value("disabled")),
        role=Case(When(is_editor, Value("supervisor")), default=Value("coworker")),
    )


class LinkedViewSet(NokoViewSet):
    def needed_permissions(self, handler: Handler) -> tuple[str, ...]:
        """Adds `entries:view`: entries link to these, and a project shows its entries' totals."""
        return ("entries:view", *(super().needed_permissions(handler) or ()))

    def retrieve(self, request: Request, id: str) -> Response:
        return Response(self.represent(find(self.get_queryset(), id, self.resource)))


class UserViewSet(ListModelMixin, LinkedViewSet):
    queryset = User.objects.all()
    serializer_class = UserDetailSerializer
    filterset_class = UserFilter
    resource = "User"
    # Deactivating a user is no family write.
    cacheable = False

    def get_queryset(self) -> QuerySet:
        return users_of(self.caller.family_id, former=self.action != "list").order_by("email")


class CurrentUserViewSet(NokoViewSet):
    queryset = User.objects.all()
    serializer_class = UserDetailSerializer

    @extend_schema(summary="Read the key's own user")
    @needs()
    def retrieve(self, request: Request) -> Response:
        return Response(self.represent(users_of(self.caller.family_id).get(pk=self.caller.user_id)))


class ProjectViewSet(ListModelMixin, LinkedViewSet):
    queryset = Category.objects.order_by("sort_key", "id")
    serializer_class = ProjectDetailSerializer
    filterset_class = ProjectFilter
    resource = "Project"

    def paginate_queryset(self, queryset: QuerySet) -> list:
        page = list(super().paginate_queryset(queryset) or ())
        load_totals(page)
        return page

    def represent(self, row: Category) -> Json:
        load_totals([row])
        return super().represent(row)


class ImportViewSet(LinkedViewSet):
    queryset = Operation.objects.filter(kind=Kind.IMPORT).values_list("pk", flat=True)
    serializer_class = ImportSerializer
    resource = "Import"
