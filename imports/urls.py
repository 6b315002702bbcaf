from django.urls import path

from core.routers import Router
from imports.views import ExportView, ImportViewSet, ProfileViewSet

router = Router()
router.register("imports", ImportViewSet)
router.register("import_profiles", ProfileViewSet)
urlpatterns = [
    *router.urls,
    path("entries/export", ExportView.as_view({"get": "export"}), name="entry-export"),
]
