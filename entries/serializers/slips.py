"""Names that programs send for an entry's fields by mistake, and that must not be passed over."""

from collections.abc import Callable, Collection, Iterator, Mapping

from core.errors import refusal
from core.json import Json
from core.serializers import objects_in, set_through

MEANT = {
    **dict.fromkeys(("hours", "duration", "seconds", "mins"), "minutes"),
    **dict.fromkeys(("start_date", "spent_date", "day"), "date"),
    **dict.fromkeys(("amount_cents", "price", "value"), "amount"),
    **dict.fromkeys(("note", "memo"), "notes"),
    **dict.fromkeys(("tag", "tag_name"), "tag_names"),
    "add_tags": "add_tag_names",
    "tag_id": "tag_ids",
    "remove_tags": "remove_tag_names",
    "categories": "category_name",
    "payee": "merchant",
    "currency_code": "currency",
    "invoiced": "invoiced_at",
    "approved": "approved_at",
    "upsert": "on_existing",
}
# The keys of a tag or a category in an entry's answer.
SHOWN_KEYS = {"id", "name", "color"}
SET_THROUGH = {"tags": ("tag_names", "tag_ids"), "category": ("category_name", "category_id")}


def entry_slips(data: Mapping[str, Json], fields: Collection[str]) -> Iterator[tuple[str, str]]:
    """Each slip in the data, with its message. One that stands beside the right field is none."""
    for name in data.keys() & MEANT:
        if MEANT[name] in fields and MEANT[name] not in data:
            yield name, f"is not a field (did you mean {MEANT[name]}?)"
    for name in data.keys() & SET_THROUGH:
        is_as_shown = all(item.keys() == SHOWN_KEYS for item in objects_in(data[name]))
        if not (is_as_shown or data.keys() & SET_THROUGH[name]):
            yield name, set_through(*SET_THROUGH[name])


def refuse_nested_edits(data: Mapping[str, Json], shown: Callable[[], Mapping[str, Json]]) -> None:
    """Refuses an update whose `tags` or `category` differ from the entry's, such as `"tags": []`.

    A body with an `id` passes: it is an entry sent back, which may have been read before a change.
    """
    if isinstance(wrapped := data.get("entry"), dict):
        data = wrapped
    for name, setters in SET_THROUGH.items():
        is_meant = name in data and data.keys().isdisjoint(("id", *setters))
        if is_meant and ids_in(data[name]) != ids_in(shown()[name]):
            raise refusal(name, set_through(*setters))


def ids_in(value: Json) -> set[str]:
    return {str(item["id"]) for item in objects_in(value) if item}
