from django.urls import path

from accounts.views import MeView
from accounts.views.families import OwnFamilyViewSet
from accounts.views.keys import KeyViewSet
from accounts.views.members import MemberViewSet
from core.routers import Router

router = Router()
router.register("keys", KeyViewSet)
router.register("members", MemberViewSet)
router.register("families", OwnFamilyViewSet)

urlpatterns = [path("me", MeView.as_view(), name="me"), *router.urls]
