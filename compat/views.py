from accounts.base.views import FamilyViewSet


class DialectViewSet(FamilyViewSet):
    """A viewset with no PATCH, which of the five products only Sure has."""

    http_method_names = ["get", "head", "post", "put", "delete"]
    undoable_actions: tuple[str, ...] = ("destroy",)
