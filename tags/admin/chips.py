from django.utils.html import format_html

from tags.icons import icon_svg
from tags.models import Tag


def chip(tag: Tag) -> str:
    return format_html(
        '<span class="chip" style="background: {}; color: {}">{}<bdi>{}</bdi></span>',
        tag.color,
        tag.shown_text_color,
        icon_svg(tag.icon) if tag.icon else "",
        tag.name,
    )
