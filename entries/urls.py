from django.urls import path

from core.routers import Router
from entries.views import labels
from entries.views.entries import EntryViewSet
from entries.views.rules import RuleViewSet
from entries.views.totals import TotalsView

router = Router()
router.register("entries", EntryViewSet)
router.register("rules", RuleViewSet)
urlpatterns = [
    *router.urls,
    *labels.urlpatterns,
    path("totals", TotalsView.as_view({"get": "retrieve"}), name="totals"),
]
