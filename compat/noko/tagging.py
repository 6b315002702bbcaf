"""In Noko a description's hashtags are its entry's tags."""

from collections.abc import Collection

from django.db.models import Q

from core import limits
from core.errors import blaming
from core.names import name_key, search_key
from entries.models import Entry
from entries.models.tagging import too_many_tags
from tags.hashtags import find_hashtags, hashtag_key
from tags.models import Tag
from tags.services import find_or_create_tags


def tags_after_edit(entry: Entry, description: str) -> set[int]:
    """The entry's tags once it has this description. A tag that had no hashtag in it stays."""
    old = set(map(name_key, find_hashtags(entry.description)))
    new = {name_key(word): word for word in reversed(find_hashtags(description))}
    kept, unmatched = set(), dict(new)
    for tag in Tag.objects.filter(pk__among=entry.linked_ids).only("name", "aliases"):
        keys = set(map(hashtag_key, tag.all_names))
        if keys & new.keys() or not keys & old:
            kept.add(tag.pk)
            unmatched = {key: word for key, word in unmatched.items() if key not in keys}
    with blaming("description"):
        if len(unmatched) > limits.TAGS_ON_ENTRY:
            raise too_many_tags()
        return kept | tags_for(entry.family_id, unmatched)


def tags_for(family_id: int, words: dict[str, str]) -> set[int]:
    """The ids of the tags that these hashtags name, by their keys. Missing tags are made."""
    if not words:
        return set()
    found = Tag.find(family_id, words.values())
    found |= find_spelled_out(family_id, [k for k in words if k not in found and "-" in k])
    new = [word for key, word in reversed(words.items()) if key not in found]
    return {*found.values(), *find_or_create_tags(family_id, new).values()}


def find_spelled_out(family_id: int, keys: Collection[str]) -> dict[str, int]:
    """The tags whose names have other characters where these have a dash: #Team-meeting."""
    if not keys:
        return {}
    parts = (search_key(max(key.split("-"), key=len)) for key in keys)
    likely = Q(*(("search_key__contains", part) for part in parts), _connector=Q.OR)
    tags = Tag.objects.filter(likely, family_id=family_id).order_by("-pk")
    rows = list(tags.values_list("pk", "name", "aliases"))
    ids = {hashtag_key(alias): pk for pk, _, aliases in rows for alias in aliases}
    ids |= {hashtag_key(name): pk for pk, name, _ in rows}
    return {key: ids[key] for key in keys if key in ids}
