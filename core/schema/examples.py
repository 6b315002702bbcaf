"""Builds the example of a whole body from the examples of its fields."""

import re
from collections.abc import Callable

from core.fields import Schema
from core.json import Json

BY_FORMAT = {
    "date": "2024-01-10",
    "date-time": "2024-01-10T08:00:00Z",
    "uuid": "3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5",
}
BY_LAST_WORD = {
    "color": "#4da568",
    "currency": "USD",
    "email": "owner@example.com",
    "id": "1",
    "ids": "2",
    "name": "Groceries",
    "title": "Groceries",
    "url": "https://tags.example.com/",
}
BY_TYPE = {"boolean": False, "integer": 1, "number": 1}


class Examples:
    """Builds examples. A request's has only the fields that are required, or have their own."""

    def __init__(self, look_up: Callable[[str], Schema], *, is_request: bool) -> None:
        self.look_up, self.is_request = look_up, is_request

    def of(self, schema: Schema, name: str = "") -> Json:
        if "examples" in schema:
            return schema["examples"][0]
        if "$ref" in schema:
            return self.of(self.look_up(schema["$ref"]), name)
        if choices := schema.get("allOf") or schema.get("oneOf") or schema.get("anyOf"):
            return self.of(choices[0], name)
        if "enum" in schema:
            return schema["enum"][0]
        match schema.get("type"):
            case "object":
                return self.of_object(schema)
            case "array":
                return [self.of(schema.get("items", {}), name)]
            case "string" if re.search(schema.get("pattern", "^$"), "1"):
                return BY_LAST_WORD.get(last_word(name), "1")
            case "string":
                by_name = BY_LAST_WORD.get(last_word(name), "")
                return BY_FORMAT.get(schema.get("format", "")) or by_name
            case str(kind):
                return BY_TYPE.get(kind)
        return None

    def of_object(self, schema: Schema) -> dict[str, Json]:
        return {
            name: self.of(part, name)
            for name, part in schema.get("properties", {}).items()
            if name in schema.get("required", ()) or "examples" in part or not self.is_request
        }


def last_word(name: str) -> str:
    return re.split(r"_|(?=[A-Z])", name)[-1].lower()
