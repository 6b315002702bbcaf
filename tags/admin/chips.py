from django.utils.html import format_html

from tags.icons import icon_svg
from tags.models import Tag


def chip(tag: Tag) -> str:
    """The tag as HTML, on a tint of its colour or, if it has a text colour, on the full one."""
    style = f"--color: {tag.color}"
    if tag.text_color:
        style += f"; background: {tag.color}; color: {tag.text_color}"
    icon = icon_svg(tag.icon) if tag.icon else ""
    return format_html(
        '<span class="chip" style="{}">{}<bdi>{}</bdi></span>', style, icon, tag.name
    )
