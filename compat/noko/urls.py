from typing import Any

from django.urls import path

from compat.noko.views import entry_lists, linked
from compat.noko.views.entries import EntryViewSet
from compat.noko.views.tags import TagViewSet
from compat.views import rest_of
from core.routers import Router

LIST: dict[str, Any] = {"get": "list"}

router = Router()
router.register("v2/tags", TagViewSet, "noko-tag")
router.register("v2/entries", EntryViewSet, "noko-entry")
router.register("v2/users", linked.UserViewSet, "noko-user")
router.register("v2/projects", linked.ProjectViewSet, "noko-project")
router.register("v2/imports", linked.ImportViewSet, "noko-import")

invoice_one = EntryViewSet.as_view({"put": "marked_as_invoiced"}, schema=None)
invoice_many = EntryViewSet.as_view({"put": "invoice_many"}, schema=None)

urlpatterns = [
    # Other spellings, left out of the document: python-freckle-client's, and Freckle's own.
    path("v2/entries/<id>/mark_as_invoiced", invoice_one),
    path("v2/entries/mark_as_invoiced", invoice_many),
    path("v2/entries/invoiced_outside_of_freckle", invoice_many),
    *router.urls,
    path("v2/tags/<id>/entries", entry_lists.TagEntriesViewSet.as_view(LIST)),
    path("v2/projects/<id>/entries", entry_lists.ProjectEntriesViewSet.as_view(LIST)),
    path("v2/users/<id>/entries", entry_lists.UserEntriesViewSet.as_view(LIST)),
    path("v2/current_user", linked.CurrentUserViewSet.as_view({"get": "retrieve"})),
    path("v2/current_user/entries", entry_lists.CurrentUserEntriesViewSet.as_view(LIST)),
    rest_of("v2", TagViewSet),
]
