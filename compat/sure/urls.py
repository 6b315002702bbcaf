from django.urls import path

from compat.routing import rest_of
from compat.sure.base import SureView
from compat.sure.views.accounts import AccountViewSet
from compat.sure.views.categories import CategoryViewSet
from compat.sure.views.merchants import MerchantsView
from compat.sure.views.tags import TagViewSet
from compat.sure.views.transactions import TransactionViewSet
from compat.sure.views.usage import UsageView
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
