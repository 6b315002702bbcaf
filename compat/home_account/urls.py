from django.urls import path

from compat.home_account.views import CategoryViewSet, TokenView
from compat.views import rest_of
from core.routers import Router

router = Router()
router.register("api/categories", CategoryViewSet, "home-account-category")
urlpatterns = [
    *router.urls,
    path("api/csrf-token", TokenView.as_view()),
    rest_of("api/(?:categories|csrf-token)", TokenView),
]
