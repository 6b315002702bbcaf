import re
from functools import lru_cache

from django.core.exceptions import ValidationError

HEX_COLOR = r"#[0-9a-fA-F]{6}"
PALETTE = (
    "#e99537",
    "#4da568",
    "#6471eb",
    "#db5a54",
    "#df4e92",
    "#c44fe9",
    "#eb5429",
    "#61c9ea",
    "#805dee",
    "#6ad28a",
)
BLACK, WHITE = "#000000", "#ffffff"


def validate_color(color: str) -> None:
    if not re.fullmatch(HEX_COLOR, color):
        raise ValidationError("must be a hex code in the format #RRGGBB", code="invalid")


def luminance(color: str) -> float:
    """Relative luminance, as WCAG 2 defines it."""
    channels = (byte / 255 for byte in bytes.fromhex(color[1:]))
    red, green, blue = (
        c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels
    )
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def contrast(one: str, other: str) -> float:
    darker, lighter = sorted((luminance(one), luminance(other)))
    return (lighter + 0.05) / (darker + 0.05)


@lru_cache(maxsize=4096)
def readable_on(background: str) -> str:
    return BLACK if contrast(BLACK, background) >= contrast(WHITE, background) else WHITE
