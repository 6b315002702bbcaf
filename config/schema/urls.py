from django.urls import path

from config.schema.documents import DOCUMENTS
from config.schema.views import SchemaView, swagger_ui

urlpatterns = [
    *(
        path(document.url.removeprefix("/api/"), SchemaView.as_view(), {"name": name})
        for name, document in DOCUMENTS.items()
    ),
    path("docs", swagger_ui, name="api_docs"),
    path("docs/", swagger_ui),
]
