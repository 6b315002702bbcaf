from base64 import b64encode
from hashlib import sha256
from typing import Any

from django.db.models import Count, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.loader import render_to_string
from django.utils.cache import patch_cache_control
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_cookie
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.base.serializers import rows_by_id
from accounts.base.views import FamilyViewSet, ScopedViewSet
from accounts.permissions import needs
from core.errors import NotFound, blaming, renaming
from core.paging import OptionalLinkPages
from core.parsing import parse_boolean
from core.rows import plain_rows
from core.views import ApiView
from tags import services
from tags.filters import TagFilter
from tags.icons import icon_svg
from tags.models import Folder, Tag
from tags.page_access import SHORT_ID, find_page
from tags.qr import MEDIA_TYPES, page_address, qr_code
from tags.serializers import (
    SUMMARY_COLUMNS,
    DuplicatesSerializer,
    FolderSerializer,
    QrOptionsSerializer,
    TagBulkDeleteSerializer,
    TagBulkSerializer,
    TagMergeSerializer,
    TagSerializer,
    TagSummarySerializer,
)

KEEP_TEXT = OpenApiParameter(
    "keep_text", bool, description="Add the name to descriptions that lack the tag's hashtag."
)
DAY = 24 * 60 * 60

describe_qr = extend_schema(
    summary="Draw the QR code of a tag's page",
    parameters=[QrOptionsSerializer],
    responses={(200, media_type): OpenApiTypes.BINARY for media_type in MEDIA_TYPES.values()},
)
POLICY = (
    "default-src 'none'; style-src 'sha256-{}'; img-src data:; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)


class TagViewSet(FamilyViewSet):
    queryset = Tag.objects.order_by("sort_key", "id")
    serializer_class = TagSerializer
    filterset_class = TagFilter
    pagination_class = OptionalLinkPages
    undoable_actions = ("destroy", "bulk_delete", "merge")

    def takes_turn(self) -> bool:
        """A create is one `save()`, which takes the turn for no longer than it must."""
        return self.action != "create"

    def get_queryset(self) -> QuerySet:
        tags = super().get_queryset()
        return tags.select_related("owner") if self.detail else tags

    def get_serializer_class(self) -> type[TagSummarySerializer]:
        return TagSummarySerializer if self.action == "list" else TagSerializer

    def delete_tags(self, tags: list[Tag]) -> Response:
        with blaming("keep_text"):
            keep_text = parse_boolean(self.request.query_params.get("keep_text", False))
        if tags:
            services.delete_tags(tags, keep_text=keep_text)
        return Response(status=204)

    @extend_schema(parameters=[KEEP_TEXT])
    def destroy(self, request: Request, id: str) -> Response:
        return self.delete_tags([self.get_object()])

    @extend_schema(
        summary="Create many tags, or none",
        request=TagBulkSerializer,
        responses={201: TagSummarySerializer(many=True)},
    )
    @action(detail=False, methods=["post"], filterset_class=None, pagination_class=None)
    @needs("tags:add")
    def bulk(self, request: Request) -> Response:
        sent = TagBulkSerializer.read(request.data)
        serializer = TagSerializer(context=self.get_serializer_context())
        with renaming(serializer.model_names()):
            tags = serializer.build(sent["tags"])
            created = services.create_tags(tags, skip_existing=sent["skip_existing"])
        return Response(TagSummarySerializer(created, many=True).data, 201)

    @extend_schema(
        summary="Delete many tags, or none",
        parameters=[KEEP_TEXT],
        request=TagBulkDeleteSerializer,
        responses={204: None},
    )
    @action(detail=False, methods=["post"])
    @needs("tags:delete")
    def bulk_delete(self, request: Request) -> Response:
        ids = TagBulkDeleteSerializer.read(request.data)["tag_ids"]
        return self.delete_tags(rows_by_id(Tag, self.caller.family_id, ids, "tag_ids"))

    @extend_schema(summary="Merge other tags into this one", request=TagMergeSerializer)
    @action(detail=True, methods=["post"])
    @needs("tags:change", "tags:delete")
    def merge(self, request: Request, id: str) -> Response:
        tag, ids = self.get_object(), TagMergeSerializer.read(request.data)["source_ids"]
        services.merge_tags(rows_by_id(Tag, tag.family_id, ids, "source_ids"), into=tag)
        return self.respond(self.get_queryset().get(pk=tag.pk))

    @extend_schema(summary="Find tags that are likely twins", responses=DuplicatesSerializer)
    @action(detail=False)
    @needs("tags:view")
    def duplicates(self, request: Request) -> Response:
        groups = services.find_duplicates(plain_rows(self.get_queryset(), SUMMARY_COLUMNS))
        return Response(DuplicatesSerializer({"groups": groups}).data)


class FolderViewSet(FamilyViewSet):
    queryset = Folder.objects.annotate(tags_count=Count("tags")).order_by("sort_key", "id")
    serializer_class = FolderSerializer


def qr_response(request: Request, short_id: str, **fixed: str) -> HttpResponse:
    options = QrOptionsSerializer.read(request.query_params.dict() | fixed)
    image = qr_code(page_address(request, short_id), **options)
    return HttpResponse(image, MEDIA_TYPES[options["format"]])


class TagQrViewSet(ScopedViewSet):
    queryset = Tag.objects.only("short_id")

    @describe_qr
    @needs("tags:view")
    def qr(self, request: Request, id: str) -> HttpResponse:
        return qr_response(request, self.get_object().short_id)

    def failure_message(self) -> str:
        return "Failed to draw the QR code"


class OpenQrView(ApiView):
    """Needs no key, and looks nothing up: a code holds only what the request gave."""

    schema = None

    def get(self, request: Request, name: str) -> HttpResponse:
        short_id, _, format = name.partition(".")
        if not SHORT_ID.fullmatch(short_id) or format not in MEDIA_TYPES:
            raise NotFound("A QR code is at /qr/<short_id>.png or /qr/<short_id>.svg")
        response = qr_response(request, short_id, format=format)
        patch_cache_control(response, public=True, max_age=DAY)
        return response


@csrf_exempt
@require_safe
@never_cache
@vary_on_cookie  # Always, or the header would tell a hidden page from a missing one.
def tag_page(request: HttpRequest, short_id: str) -> HttpResponse:
    tag = find_page(short_id, request.user)
    if tag is None:
        context = {"path": request.path, "icon": icon_svg("lock"), "user": request.user}
        return page("tags/no_page.html", context, status=404)
    if tag.short_id != short_id:
        # Not a permanent one, as the merge can be undone.
        return redirect("tag-page", tag.short_id)
    return page("tags/page.html", {"tag": tag, "icon": icon_svg(tag.icon)})


def page(template: str, context: dict[str, Any], status: int = 200) -> HttpResponse:
    """The page, with a policy that names its style by hash, as that holds the tag's colours."""
    style = render_to_string("tags/page.css", context)
    policy = POLICY.format(b64encode(sha256(style.encode()).digest()).decode())
    return HttpResponse(
        render_to_string(template, context | {"style": style}),
        status=status,
        headers={"Content-Security-Policy": policy, "X-Robots-Tag": "noindex"},
    )
