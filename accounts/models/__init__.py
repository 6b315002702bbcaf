"""Users, families, members and keys. The bases of other models can be imported from here too."""

from accounts.abstract_models import (
    AliasedModel,
    AliasKey,
    Clash,
    FamilyModel,
    FamilyQuerySet,
    NamedModel,
)
from accounts.models.family import Family
from accounts.models.keys import ApiKey, Scope
from accounts.models.membership import Membership, Role
from accounts.models.user import User

__all__ = [
    "AliasKey",
    "AliasedModel",
    "ApiKey",
    "Clash",
    "Family",
    "FamilyModel",
    "FamilyQuerySet",
    "Membership",
    "NamedModel",
    "Role",
    "Scope",
    "User",
]
