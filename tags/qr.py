"""QR codes. segno lays out the modules, and they are drawn here, as it can't meet an exact size."""

import re
import struct
import zlib
from typing import NamedTuple

import segno
from django.http import HttpRequest

from core.colors import BLACK, WHITE, contrast
from core.errors import refusal
from core.links import absolute_url

MEDIA_TYPES = {"png": "image/png", "svg": "image/svg+xml"}
SMALLEST, DEFAULT_SIZE, LARGEST = 64, 512, 4_096
# The margin that the standard asks for, in modules.
QUIET_ZONE = 4
LEAST_CONTRAST = 1.2


class Layout(NamedTuple):
    """Each module is `scale` pixels square, and what is left over goes to the margins."""

    modules: tuple[bytearray, ...]
    size: int
    scale: int

    @property
    def margin(self) -> int:
        return (self.size - len(self.modules) * self.scale) // 2


def page_address(request: HttpRequest, short_id: str) -> str:
    return absolute_url(request, f"/t/{short_id}")


def qr_code(
    address: str,
    format: str = "png",
    *,
    size: int = DEFAULT_SIZE,
    color: str = BLACK,
    background: str = WHITE,
) -> bytes:
    """A PNG or SVG file. The SVG can also go inline in a page."""
    if contrast(color, background) < LEAST_CONTRAST:
        raise refusal("color", "is too close to the background for the code to scan")
    draw = draw_svg if format == "svg" else draw_png
    return draw(lay_out(address, size), color, background)


def lay_out(address: str, size: int) -> Layout:
    # A tiny code gains more from large modules than from error correction or a full margin.
    modules = segno.make_qr(address, error="m" if size >= 2 * SMALLEST else "l").matrix
    tight = len(modules) + 2
    if size < tight:
        raise refusal("size", f"must be at least {tight} for an address this long")
    scale = max(size // (len(modules) + 2 * QUIET_ZONE), min(size // tight, 2))
    return Layout(modules, size, scale)


def draw_png(layout: Layout, color: str, background: str) -> bytes:
    """One bit a pixel, with a palette of the two colours."""
    size, scale, margin = layout.size, layout.scale, layout.margin
    width = -(-size // 8)
    # Each line starts with a zero byte, which says that it is not filtered.
    blank = bytes(1 + width)
    lines = [blank] * margin
    for row in layout.modules:
        bits = "0" * margin + "".join(str(module) * scale for module in row)
        lines += [int(bits.ljust(8 * width, "0"), 2).to_bytes(1 + width)] * scale
    lines += [blank] * (size - len(lines))
    chunks = (
        b"IHDR" + struct.pack(">IIBBBBB", size, size, 1, 3, 0, 0, 0),
        b"PLTE" + bytes.fromhex(background[1:] + color[1:]),
        b"IDAT" + zlib.compress(b"".join(lines)),
        b"IEND",
    )
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        (len(chunk) - 4).to_bytes(4) + chunk + zlib.crc32(chunk).to_bytes(4) for chunk in chunks
    )


def draw_svg(layout: Layout, color: str, background: str) -> bytes:
    size, margin = layout.size, layout.margin
    path = "".join(
        f"M{run.start()} {y}H{run.end()}v1H{run.start()}z"
        for y, row in enumerate(layout.modules)
        for run in re.finditer(b"\1+", row)
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{size}" height="{size}" '
        f'viewBox="0 0 {size} {size}" shape-rendering="crispEdges">'
        f'<rect width="{size}" height="{size}" fill="{background}"/>'
        f'<path transform="translate({margin} {margin}) scale({layout.scale})" '
        f'fill="{color}" d="{path}"/></svg>'
    ).encode()
