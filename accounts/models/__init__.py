from accounts.models.aliased import AliasedModel, AliasKey
from accounts.models.family import Family
from accounts.models.keys import ApiKey, Scope
from accounts.models.membership import Membership, Role
from accounts.models.named import NamedModel
from accounts.models.owned import Clash, FamilyModel, FamilyQuerySet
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
