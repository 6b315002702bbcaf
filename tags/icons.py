"""Lucide's icons.

`icon_names.txt` lists the files of npm's lucide-static 1.94, which has the older names too, and
those of the `lucide` package, which draws them but knows fewer. It also has the 18 brand icons that
Lucide has dropped and Pika's picker still offers. A name with no drawing is drawn as a plain tag.
"""

from functools import cache
from pathlib import Path

from django.core.exceptions import ValidationError
from django.utils.safestring import SafeString, mark_safe
from lucide import IconDoesNotExist
from lucide.templatetags.lucide import lucide

PLAIN_ICON = "tag"


@cache
def icon_names() -> frozenset[str]:
    return frozenset(Path(__file__).with_name("icon_names.txt").read_text().split())


def validate_icon(name: str) -> None:
    if name not in icon_names():
        raise ValidationError("must be the name of a Lucide icon, such as house", code="invalid")


def icon_svg(name: str) -> SafeString:
    """Inline SVG, 24 pixels square, in the colour of the text. Any name is safe to give."""
    return drawing(name if name in icon_names() else PLAIN_ICON)


@cache
def drawing(name: str) -> SafeString:
    try:
        return mark_safe(lucide(name, aria_hidden="true"))
    except IconDoesNotExist:
        return drawing(PLAIN_ICON)
