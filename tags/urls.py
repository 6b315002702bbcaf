from core.routers import Router
from tags.views.folders import FolderViewSet
from tags.views.tags import TagViewSet

router = Router()
router.register("tags", TagViewSet)
router.register("folders", FolderViewSet)
urlpatterns = router.urls
