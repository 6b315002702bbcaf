"""Which families someone in the admin may see, and which they may change."""

from functools import cached_property
from typing import cast

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponseBase, QueryDict

from accounts.models import Family, Membership, Role, User
from core.errors import Forbidden, NotFound
from core.names import sort_key

FAMILY_COOKIE = "family"


class AdminAccess:
    def __init__(self, request: HttpRequest) -> None:
        self.request = request
        self.user = cast(User, request.user)
        self.is_superuser = self.user.is_superuser

    @cached_property
    def roles(self) -> dict[int, str]:
        return dict(self.user.memberships.values_list("family_id", "role"))

    @cached_property
    def families(self) -> list[Family]:
        families = self.limit(Family.objects.order_by("pk"), "pk")
        return sorted(families, key=lambda family: sort_key(family.name))

    @property
    def editable_families(self) -> list[Family]:
        return [family for family in self.families if self.can_edit(family.pk)]

    @property
    def has_several(self) -> bool:
        return len(self.families) > 1

    def limit(self, rows: QuerySet, family_path: str = "family_id") -> QuerySet:
        """Those of the rows that are in the user's families."""
        return (
            rows if self.is_superuser else rows.filter(**{f"{family_path}__in": list(self.roles)})
        )

    def can_edit(self, family_id: int | None = None) -> bool:
        """Whether the user may change this family. With no id, whether they may change any."""
        roles = self.roles.values() if family_id is None else [self.roles.get(family_id)]
        return self.is_superuser or Role.EDITOR in roles

    def acts_for(self, member: Membership) -> bool:
        """Whether the user may change what acts as this member, such as a key."""
        return self.is_superuser or member.user_id == self.user.pk

    def check_editor(self, family_id: int) -> None:
        if not self.can_edit(family_id):
            raise Forbidden("You are a viewer of this family, and can only read")

    @cached_property
    def asked_family(self) -> Family | None:
        """The family that the address names, or that the list from which it came was showing."""
        if not (asked := self.request.GET.get("family")):
            filters = QueryDict(self.request.GET.get("_changelist_filters"))
            return with_id(self.families, filters.get("family"))
        if family := with_id(self.families, asked):
            return family
        raise NotFound("Family not found")

    def working_family(self, *, to_edit: bool = False) -> Family:
        """For a page about one family: the one asked for, now or last time, or else the busiest."""
        families = self.editable_families if to_edit else self.families
        if not families:
            raise NotFound("There is no family yet. Add one first")
        if self.asked_family and self.asked_family in families:
            return self.asked_family
        remembered = with_id(families, self.request.COOKIES.get(FAMILY_COOKIE))
        return remembered or max(families, key=lambda family: family.revision)

    def editable_family(self) -> Family:
        """The working family, for a request that changes it. A viewer is refused."""
        family = self.working_family()
        self.check_editor(family.pk)
        return family

    def remember_choice(self, response: HttpResponseBase) -> None:
        """Keeps the family in a cookie. With a session, a read would have to wait for a write."""
        if family := self.asked_family:
            secure = self.request.is_secure()
            response.set_cookie(
                FAMILY_COOKIE, str(family.pk), secure=secure, httponly=True, samesite="Lax"
            )


def with_id(families: list[Family], family_id: str | None) -> Family | None:
    return next((family for family in families if str(family.pk) == family_id), None)


def admin_access(request: HttpRequest) -> AdminAccess:
    return vars(request).setdefault("access", AdminAccess(request))
