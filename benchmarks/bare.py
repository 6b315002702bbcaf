"""The limit: a Django view that does nothing, with no middleware and no database."""

from django.conf import settings
from django.core.wsgi import get_wsgi_application
from django.http import HttpRequest, HttpResponse
from django.urls import re_path


def nothing(request: HttpRequest) -> HttpResponse:
    return HttpResponse(b"{}", "application/json")


settings.configure(ROOT_URLCONF=__name__, ALLOWED_HOSTS=["*"], SECRET_KEY="unused")
urlpatterns = [re_path("", nothing)]
application = get_wsgi_application()
