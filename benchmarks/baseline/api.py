from django.db.models import QuerySet
from django.utils import timezone
from rest_framework import authentication, exceptions, routers, serializers, viewsets
from rest_framework.request import Request

from benchmarks.baseline.models import Key, Tag, digest_of


class KeyAuthentication(authentication.BaseAuthentication):
    def authenticate(self, request: Request) -> tuple[None, Key]:
        key = Key.objects.filter(digest=digest_of(request.headers.get("X-Api-Key", ""))).first()
        if key is None:
            raise exceptions.AuthenticationFailed
        key.last_used_at = timezone.now()
        key.save(update_fields=["last_used_at"])
        return None, key


class TagSerializer(serializers.ModelSerializer):
    class Meta:
        model = Tag
        exclude = ["family"]


class TagViewSet(viewsets.ModelViewSet):
    authentication_classes = [KeyAuthentication]
    serializer_class = TagSerializer

    def get_queryset(self) -> QuerySet:
        return Tag.objects.filter(family_id=self.request.auth.family_id).order_by("name")

    def perform_create(self, serializer: TagSerializer) -> None:
        serializer.save(family_id=self.request.auth.family_id)


router = routers.SimpleRouter(trailing_slash=False)
router.register("api/v1/tags", TagViewSet, "tag")
urlpatterns = router.urls
