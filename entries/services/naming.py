"""Turns the names and public ids that a request gives for tags and categories into keys."""

from collections.abc import Sequence
from typing import Any

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError

from accounts.abstract_models.lookups import look_up
from categories.kinds import KindTally
from categories.models import Category
from categories.serializers import NO_SUCH_ID
from core.errors import blaming, refusal, renaming
from core.names import name_key
from core.parsing import missing
from entries.query.terms import no_such_name
from tags.models import Tag
from tags.services import find_or_create_tags

# Values for one entry by their fields' names, as a serializer reads them.
Values = dict[str, Any]
# Those fields, and the start of their path in an error, such as `entries[7].`.
Item = tuple[str, Values]

TAG_LISTS = {
    "tag_names": "tag_ids",
    "add_tag_names": "add_tag_ids",
    "remove_tag_names": "remove_tag_ids",
}


def resolve_names(family_id: int, items: Sequence[Item]) -> None:
    """Leaves each item with a `category_id` and lists of tag ids, in a fixed number of queries."""
    check_tag_ids(family_id, items)
    resolve_tag_names(family_id, items)
    resolve_category_ids(family_id, items)
    resolve_category_names(family_id, items)


def check_tag_ids(family_id: int, items: Sequence[Item]) -> None:
    """The model checks `tag_ids`, but never sees these two lists."""
    lists = [
        (path + name, values[name])
        for path, values in items
        for name in ("add_tag_ids", "remove_tag_ids")
        if name in values
    ]
    known = look_up(Tag, family_id, "id", {pk for _, ids in lists for pk in ids}, "family_id")
    if errors := {field: missing() for field, ids in lists if any(pk not in known for pk in ids)}:
        raise ValidationError(errors)


def resolve_tag_names(family_id: int, entries: Sequence[Item]) -> None:
    keys: dict[str, str] = {}
    lists = []
    for path, values in entries:
        may_create = values.pop("create_tags", False)
        for field in (field for field in TAG_LISTS if field in values):
            with blaming(path + field):
                keys |= {n: name_key(Tag.check_name(n)) for n in values[field] if n not in keys}
            lists.append((path, values, field, may_create and field != "remove_tag_names"))
    ids = Tag.find(family_id, keys)
    new = []
    for path, values, field, may_create in lists:
        unknown = [name for name in values[field] if keys[name] not in ids]
        if unknown and not may_create:
            raise unknown_name(path + field, family_id, unknown[0], Tag)
        new += unknown
    if new:
        ids |= find_or_create_tags(family_id, dict.fromkeys(new))
    for _, values, field, _ in lists:
        found = (ids[keys[name]] for name in values.pop(field))
        values[TAG_LISTS[field]] = [*values.get(TAG_LISTS[field], ()), *found]


def resolve_category_ids(family_id: int, items: Sequence[Item]) -> None:
    sent = [values for _, values in items if values.get("category_id")]
    ids = look_up(Category, family_id, "uuid", {values["category_id"] for values in sent})
    for values in sent:
        values["category_id"] = ids.get(values["category_id"], NO_SUCH_ID)


def resolve_category_names(family_id: int, items: Sequence[Item]) -> None:
    named = []
    for path, values in items:
        may_create = values.pop("create_category", False)
        if "category_name" not in values:
            continue
        name, category_id = values.pop("category_name"), values.setdefault("category_id", None)
        if name and category_id is not None:
            raise refusal(f"{path}category_name", "can't be sent with a category_id")
        if name:
            with blaming(f"{path}category_name"):
                named.append((path, values, Category.check_name(name), may_create))
    ids = Category.find(family_id, {name for _, _, name, _ in named})
    new: dict[str, tuple[str, str, KindTally]] = {}
    for path, values, name, may_create in named:
        if name_key(name) not in ids:
            if not may_create:
                raise unknown_name(f"{path}category_name", family_id, name, Category)
            _, _, tally = new.setdefault(name_key(name), (path, name, KindTally()))
            tally.add(values.get("amount"), values.get("currency", ""))
    for key, (path, name, tally) in new.items():
        with renaming(dict.fromkeys(("name", NON_FIELD_ERRORS), "category_name"), prefix=path):
            ids[key] = Category.objects.create(family_id=family_id, name=name, kind=tally.kind).pk
    for _, values, name, _ in named:
        values["category_id"] = ids[name_key(name)]


def unknown_name(
    field: str, family_id: int, name: str, model: type[Tag | Category]
) -> ValidationError:
    return refusal(field, f"has an error: {no_such_name(family_id, name, model)}", "missing")
