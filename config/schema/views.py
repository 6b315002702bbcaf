from functools import cache

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe
from drf_spectacular.views import SpectacularAPIView
from rest_framework.request import Request

from config.schema.documents import DOCUMENTS, schema_of
from core.errors import blaming
from core.parsing import parse_choice
from core.views import ApiView

RENDERERS = {renderer.media_type: renderer for renderer in SpectacularAPIView.renderer_classes}


@cache
def rendered(name: str, media_type: str) -> bytes:
    return RENDERERS[media_type]().render(schema_of(name), media_type, {})


class SchemaView(ApiView):
    """YAML, unless `?format=json` or `Accept` asks for JSON."""

    schema = None

    def get(self, request: Request, name: str) -> HttpResponse:
        offered = list(RENDERERS)
        if asked := request.query_params.get("format"):
            with blaming("format"):
                parse_choice(asked, ("json", "yaml"))
            offered = [kind for kind in offered if RENDERERS[kind].format == asked]
        media_type = request.get_preferred_type(offered) or offered[0]
        headers = {
            "Content-Disposition": f'inline; filename="{name}.{RENDERERS[media_type].format}"',
            "Vary": "Accept",
        }
        return HttpResponse(rendered(name, media_type), media_type, headers=headers)


@require_safe
def swagger_ui(request: HttpRequest) -> HttpResponse:
    documents = [
        {"name": document.title, "url": f"{document.url}?format=json"}
        for document in DOCUMENTS.values()
    ]
    return render(request, "api_docs.html", {"documents": documents})
