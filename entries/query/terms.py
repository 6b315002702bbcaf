"""From a query's terms to the tags that they stand for."""

from collections.abc import Collection
from contextlib import suppress

from django.core.exceptions import ValidationError
from rapidfuzz import process
from rapidfuzz.distance import OSA

from categories.models import Category
from core.names import name_key, search_key, tidy_name
from core.parsing import parse_id
from core.text import excerpt
from entries.query.parser import Term, error_at
from tags.models import Folder, FolderTree, Tag

# How many entries each tag has, by the tag's id.
TagCounts = dict[int, int]


def key_of(term: Term) -> str:
    return name_key(tidy_name(term.text))


def resolve(family_id: int, terms: Collection[Term]) -> dict[Term, TagCounts]:
    named = Tag.find(family_id, (term.text for term in terms if term.kind == "name"))
    ids = {term: named.get(key_of(term)) for term in terms if term.kind == "name"}
    for term in terms:
        if term.kind == "id":
            with suppress(ValidationError):
                ids[term] = parse_id(term.text)
    tags = Tag.objects.filter(family_id=family_id, pk__among=ids.values())
    counts = dict(tags.values_list("pk", "entries_count"))
    resolved = in_folders(family_id, [term for term in terms if term.kind == "folder"])
    for term in terms:
        if term.kind != "folder":
            if (tag_id := ids.get(term)) is None or tag_id not in counts:
                raise unknown(family_id, term, Tag)
            resolved[term] = {tag_id: counts[tag_id]}
    return resolved


def in_folders(family_id: int, terms: list[Term]) -> dict[Term, TagCounts]:
    if not terms:
        return {}
    folders = Folder.objects.filter(family_id=family_id, name_key__among=set(map(key_of, terms)))
    folder_ids, tree = dict(folders.values_list("name_key", "pk")), FolderTree(family_id)
    branches = {}
    for term in terms:
        if key_of(term) not in folder_ids:
            raise unknown(family_id, term, Folder)
        branches[term] = set(tree.downwards(folder_ids[key_of(term)]))
    tags = Tag.objects.filter(folder_id__among=set().union(*branches.values()))
    rows = list(tags.values_list("pk", "entries_count", "folder_id"))
    return {
        term: {pk: count for pk, count, folder_id in rows if folder_id in branch}
        for term, branch in branches.items()
    }


def unknown(family_id: int, term: Term, model: type[Tag | Folder]) -> ValidationError:
    if term.kind == "id":
        return error_at(term.position, f"no tag has the id {excerpt(term.text)}")
    return error_at(term.position, no_such_name(family_id, term.text, model))


def no_such_name(family_id: int, name: str, model: type[Tag | Folder | Category]) -> str:
    names = model.objects.filter(family_id=family_id).order_by("pk").values_list("name", flat=True)
    nearest = process.extractOne(
        excerpt(name, 255), list(names), scorer=OSA.normalized_similarity, processor=search_key
    )
    offer = f' (did you mean "{nearest[0]}"?)' if nearest else ""
    return f'no {model._meta.verbose_name} is named "{excerpt(name)}"{offer}'
