from django.urls import path

from core.routers import Router
from tags.views.folders import FolderViewSet
from tags.views.qr import TagQrViewSet
from tags.views.tags import TagViewSet

router = Router()
router.register("tags", TagViewSet)
router.register("folders", FolderViewSet)
urlpatterns = [
    *router.urls,
    path("tags/<id>/qr", TagQrViewSet.as_view({"get": "qr"}, detail=True)),
]
