from accounts.views.keyed import KeyedView
from accounts.views.me import MeView
from accounts.views.viewsets import FamilyViewSet, ReadOnlyFamilyViewSet, ScopedViewSet

__all__ = ["FamilyViewSet", "KeyedView", "MeView", "ReadOnlyFamilyViewSet", "ScopedViewSet"]
