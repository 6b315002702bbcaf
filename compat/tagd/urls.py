from compat.tagd.views import TagViewSet
from compat.views import rest_of
from core.routers import Router

router = Router()
router.register("v1/tags", TagViewSet, "tagd-tag")
urlpatterns = [*router.urls, rest_of("v1", TagViewSet)]
