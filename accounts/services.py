from contextlib import suppress

from django.core.exceptions import ValidationError
from django.db.transaction import atomic

from accounts.models import ApiKey, Family, Membership, Role, User
from accounts.models.keys import digest_of
from accounts.models.user import tidy_email
from core.errors import Conflict, NotFound
from core.names import name_key, tidy_name
from core.parsing import parse_text, parse_uuid
from core.text import excerpt


@atomic
def create_family(name: str, *, owner: str, currency: str = "USD") -> Family:
    family = Family.objects.create(name=name, currency=currency)
    add_member(family, owner)
    return family


@atomic
def add_member(family: Family, email: str, *, role: str = Role.EDITOR) -> Membership:
    """Adds a member, and makes the user if need be, with no password."""
    user = User.objects.filter(email=tidy_email(parse_text(email))).first()
    return Membership.objects.create(
        family_id=family.pk, user=user or User.objects.create_user(email), role=role
    )


def find_family(reference: str) -> Family:
    """The family with this UUID, or the only one with this name."""
    with suppress(ValidationError, Family.DoesNotExist):
        return Family.objects.get(uuid=parse_uuid(reference))
    wanted = name_key(tidy_name(reference))
    found = [family for family in Family.objects.all() if name_key(family.name) == wanted]
    if not found:
        raise NotFound(f'No family has the UUID or name "{excerpt(reference)}"')
    if len(found) > 1:
        uuids = ", ".join(str(family.uuid) for family in found)
        raise Conflict(f'Several families are named "{reference}". Give one UUID of {uuids}')
    return found[0]


def find_member(family: Family, email: str | None = None) -> Membership:
    """The member with this email, or else the first one."""
    members = Membership.objects.filter(family=family).order_by("pk")
    if email is not None:
        members = members.filter(user__email=tidy_email(parse_text(email)))
    if member := members.first():
        return member
    raise NotFound(f"{family} has no member {email or ''}".strip())


def find_key(reference: str) -> ApiKey:
    """The key with this secret, or the only one with this visible prefix."""
    keys = ApiKey.objects.filter(digest=digest_of(reference)) or ApiKey.objects.filter(
        prefix=parse_text(reference).removesuffix("…")
    )
    if not keys:
        raise NotFound("That is neither a key nor the visible prefix of one")
    if len(keys) > 1:
        raise Conflict("Several keys have this prefix. Give the whole key, or use the admin")
    return keys[0]
