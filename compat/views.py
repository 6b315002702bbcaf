from accounts.base.views import FamilyViewSet


class DialectViewSet(FamilyViewSet):
    """None of the four products has PATCH."""

    http_method_names = ["get", "head", "post", "put", "delete"]
    undoable_actions: tuple[str, ...] = ("destroy",)
