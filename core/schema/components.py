"""From serializers and their fields to named components."""

from collections.abc import Callable
from typing import Any

from django.http import HttpResponseBase
from drf_spectacular import openapi
from drf_spectacular.plumbing import ResolvedComponent, append_meta, force_instance
from drf_spectacular.utils import Direction
from inflection import camelize
from rest_framework.fields import Field
from rest_framework.serializers import BaseSerializer, Serializer

from core.fields import Parsed, Schema


def title_of(serializer: BaseSerializer) -> str:
    return type(serializer).__name__.removesuffix("Serializer")


class ComponentSchema(openapi.AutoSchema):
    """Names components: `Tag` in an answer, `NewTag` in a create and `TagChanges` in an update."""

    view: Any

    @property
    def action(self) -> str:
        return getattr(self.view, "action", None) or self.method_mapping[self.method.lower()]

    @property
    def handler(self) -> Callable[..., HttpResponseBase]:
        return getattr(self.view, getattr(self.view, "action", None) or self.method.lower())

    @property
    def is_update(self) -> bool:
        return self.action in ("update", "partial_update")

    def register(self, name: str, content: Schema, kind: str = "schemas") -> Schema:
        component = ResolvedComponent(name, kind, content, name)
        self.registry.register_on_missing(component)
        return component.ref

    def name_parts(self, schema: Schema, direction: Direction) -> Schema:
        """A copy, in which each part that has a title refers to a component."""
        schema = dict(schema)
        if "items" in schema:
            schema["items"] = self.name_parts(schema["items"], direction)
        if "properties" in schema:
            schema["properties"] = {
                name: self.name_parts(part, direction)
                for name, part in schema["properties"].items()
            }
        title, always = schema.pop("title", None), schema.pop("x-always", [])
        if always and direction == "response":
            schema["required"] = [*always, *schema.get("required", [])]
        elif always and title:
            title += "Request"
        return self.register(title, schema) if title else schema

    def _map_serializer_field(
        self, field: Field, direction: Direction, bypass_extensions: bool = False
    ) -> Schema | None:
        if field.read_only if direction == "request" else field.write_only:
            return None
        is_fixed = field.field_name in getattr(field.parent, "fixed_fields", ())
        if is_fixed and direction == "request" and self.is_update:
            return None
        if not isinstance(field, Parsed):
            return super()._map_serializer_field(field, direction, bypass_extensions)
        schema = field.json_schema
        if direction == "request":
            schema = getattr(field, "request_schema", schema)
        if "enum" in schema:
            schema = {"title": title_of(field.parent) + camelize(str(field.field_name)), **schema}
        meta = self._get_serializer_field_meta(field, direction)
        return append_meta(self.name_parts(schema, direction), meta)

    def _get_serializer_field_meta(self, field: Field, direction: Direction) -> Schema:
        meta = super()._get_serializer_field_meta(field, direction)
        # Requests and answers have components of their own, so these marks would say nothing.
        meta.pop("readOnly", None)
        meta.pop("writeOnly", None)
        # A generator makes a body's field with a default a required one, or sends it unasked.
        if direction == "response" or self.method != "GET":
            meta.pop("default", None)
        if (example := getattr(field, "example", None)) is not None:
            meta["examples"] = [example]
        return meta

    def _map_basic_serializer(self, serializer: Serializer, direction: Direction) -> Schema:
        schema = super()._map_basic_serializer(serializer, direction)
        # A base class's docstring is for those who read the code.
        if not type(serializer).__doc__:
            schema.pop("description", None)
        if direction == "response":
            is_row = hasattr(serializer, "wrapper")
            fields = {name: serializer.fields[name] for name in schema.get("properties", ())}
            schema["required"] = [
                name for name, f in fields.items() if is_row or f.required or f.read_only
            ]
        return schema

    def _get_serializer_name(
        self, serializer: Serializer, direction: Direction, bypass_extensions: bool = False
    ) -> str:
        name = super()._get_serializer_name(serializer, "response", bypass_extensions)
        if direction == "response":
            return name
        name = name.removesuffix("Request")
        if serializer.partial:
            return f"{name}Changes"
        return f"New{name}" if hasattr(serializer, "wrapper") else f"{name}Request"

    def _get_request_for_media_type(
        self, serializer: Any, direction: Direction = "request"
    ) -> tuple[Schema | None, bool]:
        serializer = force_instance(serializer)
        if not hasattr(serializer, "fields"):
            return super()._get_request_for_media_type(serializer, direction)
        if self.is_update:
            serializer = type(serializer)(partial=True, context=serializer.context)
        schema = self.resolve_serializer(serializer, direction).ref
        if wrapper := getattr(serializer, "wrapper", ""):
            name = f"{title_of(serializer)}{'Update' if self.is_update else 'Create'}Request"
            wrapped = {"type": "object", "properties": {wrapper: schema}, "required": [wrapper]}
            schema = self.register(name, wrapped)
        return schema, True

    def _get_paginator(self) -> Any:
        if paginator := super()._get_paginator():
            paginator.view = self.view
        return paginator

    def get_paginated_name(self, serializer_name: str) -> str:
        return f"{serializer_name}List"

    def _get_response_for_code(self, *args: Any, **options: Any) -> Schema:
        response = super()._get_response_for_code(*args, **options)
        for media in response.get("content", {}).values():
            if (ref := media["schema"].get("$ref", "")).endswith("List"):
                envelope = self.component(ref)
                envelope.schema = self.name_parts(envelope.schema, "response")
        return response

    def component(self, ref: str) -> ResolvedComponent:
        *_, kind, name = ref.split("/")
        return self.registry[name, kind]
