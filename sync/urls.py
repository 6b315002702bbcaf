from django.urls import path

from sync.views import ChangesView

urlpatterns = [path("changes", ChangesView.as_view(), name="changes")]
