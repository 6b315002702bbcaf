from compat.pika.views import TagViewSet
from compat.views import rest_of
from core.routers import Router

router = Router()
router.register("wp-json/pika/v1/tags", TagViewSet, "pika-tag")
urlpatterns = [*router.urls, rest_of("wp-json/pika/v1", TagViewSet)]
