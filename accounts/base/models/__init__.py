from accounts.base.models.aliased import AliasedModel, AliasKey
from accounts.base.models.named import NamedModel
from accounts.base.models.owned import Clash, FamilyModel
from accounts.base.models.querysets import FamilyQuerySet

__all__ = ["AliasKey", "AliasedModel", "Clash", "FamilyModel", "FamilyQuerySet", "NamedModel"]
