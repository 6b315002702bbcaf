from core.routers import Router
from history.views import OperationViewSet

router = Router()
router.register("operations", OperationViewSet)
urlpatterns = router.urls
