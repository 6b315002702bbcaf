from django.urls import path

from compat.noko.views.entries import EntryViewSet, TagEntriesViewSet
from compat.noko.views.linked import ImportViewSet, ProjectViewSet, UserViewSet
from compat.noko.views.tags import TagViewSet
from compat.routing import rest_of
from core.routers import Router

router = Router()
router.register("v2/tags", TagViewSet, "noko-tag")
router.register("v2/entries", EntryViewSet, "noko-entry")
router.register("v2/users", UserViewSet, "noko-user")
router.register("v2/projects", ProjectViewSet, "noko-project")
router.register("v2/imports", ImportViewSet, "noko-import")
urlpatterns = [
    *router.urls,
    path("v2/tags/<id>/entries", TagEntriesViewSet.as_view({"get": "list"})),
    rest_of("v2", TagViewSet),
]
