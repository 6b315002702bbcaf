from core.routers import Router
from webhooks.views import WebhookViewSet

router = Router()
router.register("webhooks", WebhookViewSet)
urlpatterns = router.urls
