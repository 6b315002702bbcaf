from django.urls import path

from compat.sure.base import SureView
from compat.sure.views import (
    AccountViewSet,
    CategoryViewSet,
    MerchantsView,
    TagViewSet,
    TransactionViewSet,
    UsageView,
)
from compat.views import rest_of
from core.routers import Router

router = Router()
router.register("sure/api/v1/tags", TagViewSet, "sure-tag")
router.register("sure/api/v1/categories", CategoryViewSet, "sure-category")
router.register("sure/api/v1/transactions", TransactionViewSet, "sure-transaction")
router.register("sure/api/v1/accounts", AccountViewSet, "sure-account")
urlpatterns = [
    *router.urls,
    path("sure/api/v1/merchants", MerchantsView.as_view()),
    path("sure/api/v1/usage", UsageView.as_view()),
    rest_of("sure", SureView),
]
