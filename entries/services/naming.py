from collections.abc import Sequence
from typing import Any

from core.errors import blaming, refusal
from core.names import name_key
from entries.query.terms import no_such_name
from tags.models import Tag
from tags.services import find_or_create_tags


def resolve_tag_names(family_id: int, entries: Sequence[tuple[str, dict[str, Any]]]) -> None:
    """Turns each entry's `tag_names` into `tag_ids`. Each comes with its path in the request."""
    wishes = []
    for path, values in entries:
        may_create = values.pop("create_tags", False)
        if "tag_names" in values:
            with blaming(f"{path}tag_names"):
                names = [Tag.check_name(name) for name in values.pop("tag_names")]
            wishes.append((path, values, names, may_create))
    if not wishes:
        return
    ids = Tag.find(family_id, (name for _, _, names, _ in wishes for name in names))
    new = []
    for path, _, names, may_create in wishes:
        unknown = [name for name in names if name_key(name) not in ids]
        if unknown and not may_create:
            problem = no_such_name(family_id, unknown[0], Tag)
            raise refusal(f"{path}tag_names", f"has an error: {problem}", "missing")
        new += unknown
    ids |= find_or_create_tags(family_id, new)
    for _, values, names, _ in wishes:
        values["tag_ids"] = [*values.get("tag_ids", ()), *(ids[name_key(name)] for name in names)]
