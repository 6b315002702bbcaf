from accounts.base.views.keyed import KeyedView
from accounts.base.views.viewsets import FamilyViewSet, ReadOnlyFamilyViewSet, ScopedViewSet

__all__ = ["FamilyViewSet", "KeyedView", "ReadOnlyFamilyViewSet", "ScopedViewSet"]
