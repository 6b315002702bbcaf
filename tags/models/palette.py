"""Chooses the colours of new tags."""

from collections.abc import Iterator

from core.colors import PALETTE
from core.connections import fetch_all

# Counting stops here, so that a create costs the same in a family of any size.
COUNTED_USES = 100
USES = f"""
    WITH palette (color) AS (VALUES {", ".join(["(%s)"] * len(PALETTE))})
    SELECT color,
        (SELECT COUNT(*) FROM (
            SELECT 1 FROM tags_tag t WHERE family_id = %s AND t.color = palette.color
            LIMIT {COUNTED_USES}
        ) counted),
        (SELECT MAX(id) FROM tags_tag t WHERE family_id = %s AND t.color = palette.color)
    FROM palette
"""


def least_used_colors(family_id: int, also_used: list[str]) -> Iterator[str]:
    """The colour for each next tag, from one query. A tie goes to the one unused for longest."""
    rows = sorted(fetch_all(USES, [*PALETTE, family_id, family_id]), key=lambda row: row[2] or 0)
    uses = {color: count + also_used.count(color) for color, count, _ in rows}
    while True:
        color = min(uses, key=uses.__getitem__)
        uses[color] += 1
        yield color
