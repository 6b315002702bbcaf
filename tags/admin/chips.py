import re

from django.utils.html import format_html

from accounts.base.admin.display import count_link
from tags.icons import icon_svg
from tags.models import Tag

PLAIN_WORD = re.compile(r"(?!(and|or|not)$)[\w-]+", re.IGNORECASE)


def chip(tag: Tag) -> str:
    return format_html(
        '<span class="chip" style="background: {}; color: {}">{}<bdi>{}</bdi></span>',
        tag.color,
        tag.shown_text_color,
        icon_svg(tag.icon) if tag.icon else "",
        tag.name,
    )


def query_term(name: str) -> str:
    """The name as a tag query spells it."""
    if PLAIN_WORD.fullmatch(name):
        return name
    return '"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"'


def entries_link(tag: Tag) -> str:
    query = {"family": tag.family_id, "q": query_term(tag.name)}
    return count_link(tag.entries_count, "entries_entry_changelist", **query)
