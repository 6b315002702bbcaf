from django.urls import path, re_path

from tags.views.pages import tag_page
from tags.views.qr import OpenQrView

urlpatterns = [
    re_path(r"^t/(?P<short_id>[^/]+)/?\Z", tag_page, name="tag-page"),
    path("qr/<name>", OpenQrView.as_view(), name="tag-qr"),
]
