from django.urls import path, re_path

from tags.views import OpenQrView, tag_page

urlpatterns = [
    re_path(r"^t/(?P<short_id>[^/]+)/?\Z", tag_page, name="tag-page"),
    path("qr/<name>", OpenQrView.as_view(), name="tag-qr"),
]
