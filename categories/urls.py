from categories.views import CategoryViewSet
from core.routers import Router

router = Router()
router.register("categories", CategoryViewSet)
urlpatterns = router.urls
