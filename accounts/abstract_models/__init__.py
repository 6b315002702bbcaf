"""The bases of every app's models."""

from accounts.abstract_models.aliased import AliasedModel, AliasKey
from accounts.abstract_models.named import NamedModel
from accounts.abstract_models.owned import FamilyModel
from accounts.abstract_models.querysets import Clash, FamilyQuerySet

__all__ = ["AliasKey", "AliasedModel", "Clash", "FamilyModel", "FamilyQuerySet", "NamedModel"]
