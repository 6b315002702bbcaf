"""Fields of answers that no column holds."""

from functools import cached_property
from typing import Any

from core import fields
from core.links import absolute_url

JSON_TYPES = {bool: "boolean", int: "integer", str: "string", type(None): "null"}


class Always(fields.Parsed):
    def __init__(self, value: bool | int | str | None, **options: Any) -> None:
        self.value, self.json_schema = value, {"type": JSON_TYPES[type(value)]}
        super().__init__(read_only=True, example=value, **options)

    def get_attribute(self, instance: object) -> bool | int | str | None:
        return self.value


class Link(fields.Text):
    """The URL of `path`, with the value of `source` in place of its braces."""

    json_schema = {"type": "string", "format": "uri"}

    def __init__(self, path: str, source: str = "id") -> None:
        example = "https://tags.example.com" + path.format(1)
        super().__init__(source=source, read_only=True, example=example)
        self.path = path

    @cached_property
    def base(self) -> str:
        return absolute_url(self.context["request"], "")

    def to_representation(self, value: int) -> str:
        return self.base + self.path.format(value)
