from accounts.base.views import FamilyViewSet


class DialectViewSet(FamilyViewSet):
    """For the products that have no PATCH: all but Sure."""

    http_method_names = ["get", "head", "post", "put", "delete"]
    undoable_actions: tuple[str, ...] = ("destroy",)
