from django.urls import path

from core.routers import Router
from imports.views import ExportView, ImportViewSet

router = Router()
router.register("imports", ImportViewSet)
urlpatterns = [
    *router.urls,
    path("entries/export", ExportView.as_view({"get": "export"}), name="entry-export"),
]
