from django.urls import path

from accounts.views import KeyViewSet, MemberViewSet, MeView, OwnFamilyViewSet
from core.routers import Router

router = Router()
router.register("keys", KeyViewSet)
router.register("members", MemberViewSet)
router.register("families", OwnFamilyViewSet)

urlpatterns = [path("me", MeView.as_view(), name="me"), *router.urls]
