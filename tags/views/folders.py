from django.db.models import Count

from accounts.base.views import FamilyViewSet
from tags.models import Folder
from tags.serializers.folders import FolderSerializer


class FolderViewSet(FamilyViewSet):
    queryset = Folder.objects.annotate(tags_count=Count("tags")).order_by("sort_key", "id")
    serializer_class = FolderSerializer
