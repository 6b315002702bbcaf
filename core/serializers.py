from collections.abc import Callable, Iterator
from copy import deepcopy
from operator import attrgetter
from typing import Any, Self

from rest_framework import serializers

from core import limits
from core.fields import BLANK, Parsed, shallow_copy
from core.ignored import pass_over
from core.json import Json
from core.text import excerpt, likely_meant

# A body may have any number of names, and comparing each with the fields is slow.
NAMED_SLIPS = 100


def objects_in(value: Json) -> list[dict[str, Json]]:
    """What was sent for a nested field, as a list. Anything that is no object is an empty one."""
    items = value if isinstance(value, list) else [value] if value else []
    return [item if isinstance(item, dict) else {} for item in items]


def set_through(*setters: str) -> str:
    """The message for a nested field that is only shown, and that these other fields set."""
    return f"can't be set directly: send {' or '.join(setters)}"


class BulkListSerializer(serializers.ListSerializer):
    """The objects of a bulk request."""

    default_error_messages = {
        **BLANK,
        "not_a_list": "must be a list",
        "max_length": "has too many items (maximum is {max_length:,})",
    }

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **{"max_length": limits.BULK_ITEMS, **options})

    def __deepcopy__(self, memo: Any) -> Self:
        twin = shallow_copy(self)
        twin.child = deepcopy(self.child, memo)
        twin.child.parent = twin  # type: ignore[union-attr]
        return twin


class StrictSerializer(serializers.Serializer):
    """A JSON object whose unknown fields are refused, or named in `X-Ignored`."""

    # For the schema, where the examples of its fields do not make a valid one.
    example: Json = None

    default_error_messages = {**BLANK, "invalid": "must be an object"}

    class Meta:
        list_serializer_class = BulkListSerializer

    def __deepcopy__(self, memo: Any) -> Self:
        """A shallow copy, which binds fields of its own when it is asked for them."""
        twin = shallow_copy(self)
        twin.__dict__.pop("fields", None)
        return twin

    def to_internal_value(self, data: Json) -> dict[str, Any]:
        if isinstance(data, dict):
            if slips := dict(self.slips(data)):
                errors = {name: [message] for name, message in slips.items()}
                raise serializers.ValidationError(errors, "invalid")
            pass_over(data, self.fields.keys())
        return super().to_internal_value(data)

    def slips(self, data: dict[str, Json]) -> Iterator[tuple[str, str]]:
        """The names that were sent in vain and must not be passed over, each with a message."""
        return iter(())

    def unknown_names(
        self, data: dict[str, Json], *, all_of_them: bool
    ) -> Iterator[tuple[str, str]]:
        """For `slips`: the names that look like a mistyped field, or all that are no field."""
        writable = [name for name, field in self.fields.items() if not field.read_only]
        for name in [name for name in data if name not in self.fields][:NAMED_SLIPS]:
            if meant := likely_meant(name, writable):
                yield excerpt(name), f"is not a field (did you mean {meant}?)"
            elif all_of_them:
                yield excerpt(name), "is not a field"

    @classmethod
    def read(cls, data: Any, **options: Any) -> dict[str, Any]:
        serializer = cls(data=data, **options)
        serializer.is_valid(raise_exception=True)
        return serializer.validated_data


def quick_representation(field: serializers.Field) -> Callable[..., Any]:
    """What DRF's `to_representation` does for a serializer, with its fields looked at only once."""
    if isinstance(field, serializers.ListSerializer) and field.child:
        show_one = quick_representation(field.child)
        return lambda rows: [show_one(row) for row in rows]
    if not isinstance(field, serializers.Serializer):
        return field.to_representation
    shown = {name: part for name, part in field.fields.items() if not part.write_only}
    read = attrgetter(*(str(part.source) for part in shown.values()))
    converted = [
        (name, quick_representation(part))
        for name, part in shown.items()
        if type(part).to_representation is not Parsed.to_representation
    ]

    def show(row: Any) -> dict[str, Json]:
        values = dict(zip(shown, read(row), strict=True))
        for name, convert in converted:
            if (value := values[name]) is not None:
                values[name] = convert(value)
        return values

    return show
