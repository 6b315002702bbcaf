from django.urls import path

from core.routers import Router
from tags.views import FolderViewSet, TagQrViewSet, TagViewSet

router = Router()
router.register("tags", TagViewSet)
router.register("folders", FolderViewSet)
urlpatterns = [
    *router.urls,
    path("tags/<id>/qr", TagQrViewSet.as_view({"get": "qr"}, detail=True)),
]
