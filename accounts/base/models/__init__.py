from accounts.base.models.aliased import AliasedModel, AliasKey
from accounts.base.models.named import NamedModel
from accounts.base.models.owned import Clash, FamilyModel, FamilyQuerySet

__all__ = ["AliasKey", "AliasedModel", "Clash", "FamilyModel", "FamilyQuerySet", "NamedModel"]
