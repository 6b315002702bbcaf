from django.contrib import admin
from django.urls import include, path

from config.views import HealthView, home
from core.routers import no_route

# `imports` comes before `entries`, which would take "export" for an id.
native = [
    path("", include(f"{app}.urls"))
    for app in (
        "accounts",
        "tags",
        "categories",
        "imports",
        "entries",
        "history",
        "family_export",
        "sync",
        "webhooks",
        "suggestions",
    )
]

urlpatterns = [
    path("api/v1/", include(native)),
    path("api/", include("config.schema.urls")),
    path("", include("compat.urls")),
    path("", include("tags.page_urls")),
    path("healthz", HealthView.as_view()),
    path("healthz/", include([no_route()])),
    path("api/", include([no_route()])),
    path("admin/", admin.site.urls),
    path("", home, name="home"),
]
