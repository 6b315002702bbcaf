import re
from functools import partial

from core import fields
from core.colors import BLACK, HEX_COLOR, WHITE
from core.parsing import invalid, parse_integer
from core.serializers import StrictSerializer
from tags.qr import DEFAULT_SIZE, LARGEST, MEDIA_TYPES, SMALLEST


class Size(fields.Parsed):
    parse = staticmethod(partial(parse_integer, least=SMALLEST, most=LARGEST))
    json_schema = {"type": "integer", "minimum": SMALLEST, "maximum": LARGEST}


class Ink(fields.Parsed):
    """A colour whose # may be left out, as a URL would need it escaped."""

    json_schema = {"type": "string", "pattern": "^#?[0-9a-fA-F]{6}$"}

    def to_internal_value(self, data: str) -> str:
        color = "#" + data.removeprefix("#")
        if not re.fullmatch(HEX_COLOR, color):
            raise invalid("must be six hex digits, such as 1a2b3c")
        return color


class QrOptionsSerializer(StrictSerializer):
    format = fields.Choice(list(MEDIA_TYPES), default="png")
    size = Size(default=DEFAULT_SIZE, help_text="The width and height, in pixels.")
    color = Ink(default=BLACK, help_text="It must stand out from the background.")
    background = Ink(default=WHITE)
