from collections.abc import Iterable, Sequence
from typing import Any

from accounts.writes import family_write
from core.names import name_key, tidy_name
from tags.models import Tag


def create_tags(tags: Sequence[Tag], *, skip_existing: bool = False) -> list[Tag]:
    """Stores all of the tags or none. An error names its tag by the place that it has in `tags`."""
    if not (tags and skip_existing):
        return Tag.objects.create_many(tags, label="tags")
    keys = [name_key(tidy_name(tag.name)) for tag in tags]
    with family_write(tags[0].family_id):
        existing = Tag.objects.filter(family_id=tags[0].family_id, name_key__among=keys)
        seen, places = set(existing.values_list("name_key", flat=True)), []
        for place, key in enumerate(keys):
            if key not in seen:
                seen.add(key)
                places.append(place)
        return Tag.objects.create_many([tags[i] for i in places], label="tags", places=places)


def find_or_create_tags(family_id: int, names: Iterable[str], **fields: Any) -> dict[str, int]:
    """The ids of the tags with these names or aliases, by `name_key`. New ones get `fields`."""
    wanted: dict[str, str] = {}
    for name in map(Tag.check_name, names):
        wanted.setdefault(name_key(name), name)
    with family_write(family_id):
        ids = Tag.find(family_id, wanted.values())
        new = [
            Tag(family_id=family_id, name=n, **fields) for k, n in wanted.items() if k not in ids
        ]
        return ids | {tag.name_key: tag.pk for tag in Tag.objects.create_many(new)}
