"""An operation's name, summary, parameters, keys and examples."""

from inspect import getdoc
from typing import Any

from drf_spectacular.plumbing import build_parameter_type
from inflection import singularize

from core import fields
from core.fields import Schema
from core.schema.examples import Examples
from core.schema.responses import IF_MATCH, IF_NONE_MATCH, ResponseSchema

BEARER = {"Bearer": {"type": "http", "scheme": "bearer", "description": "A key: `tw_…`."}}
SUMMARIES = {
    "list": "List {many}",
    "create": "Create {one}",
    "retrieve": "Read {one}",
    "update": "Change {one}",
    "partial_update": "Change {one}",
    "destroy": "Delete {one}",
}


def key_in(location: str, name: str) -> dict[str, str]:
    return {"type": "apiKey", "in": location, "name": name, "description": "A key: `tw_…`."}


NATIVE_KEYS = {"ApiKey": key_in("header", "X-Api-Key"), **BEARER}


class AutoSchema(ResponseSchema):
    security_schemes: dict[str, dict[str, str]] = NATIVE_KEYS

    def get_operation(self, *args: Any, **options: Any) -> Schema | None:
        operation = super().get_operation(*args, **options)
        if operation is None:
            return None
        conditions = [IF_MATCH] if self.takes_if_match else []
        conditions += [IF_NONE_MATCH] if "304" in operation["responses"] else []
        if conditions:
            operation["parameters"] = [*operation.get("parameters", []), *conditions]
        if self.needs_key:
            operation["x-permissions"] = list(self.view.needed_permissions(self.handler) or ())
        self.add_example(operation.get("requestBody", {}), is_request=True)
        for response in operation["responses"].values():
            self.add_example(response, is_request=False)
        return operation

    def add_example(self, body: Schema, *, is_request: bool) -> None:
        media = body.get("content", {}).get("application/json")
        if media and "examples" not in media:
            examples = Examples(lambda ref: self.component(ref).schema, is_request=is_request)
            media["example"] = examples.of(media["schema"])

    def get_operation_id(self) -> str:
        words = self._tokenize_path()
        if self.action in SUMMARIES:
            words.append(self.action)
        routed = getattr(self.view, "action_map", None) or {}
        others = routed.keys() - {"head", self.method.lower()}
        if others and (self.action not in SUMMARIES or self.action in map(routed.get, others)):
            words.append(self.method.lower())
        return "_".join(words).replace("-", "_")

    def get_summary(self) -> str | None:
        many = self._tokenize_path()[-1].replace("-", " ")
        one = f"{'an' if many[0] in 'aeio' else 'a'} {singularize(many)}"
        return SUMMARIES.get(self.action, "").format(many=many, one=one) or None

    def get_description(self) -> str:  # type: ignore[override]
        return getdoc(self.handler) or ("Only the fields sent change." if self.is_update else "")

    def get_auth(self) -> list[Schema]:
        if not self.needs_key:
            return []
        for name, scheme in self.security_schemes.items():
            self.register(name, scheme, "securitySchemes")
        return [{name: []} for name in self.security_schemes]

    def _resolve_path_parameters(self, variables: list[str]) -> list[Schema]:
        return [
            build_parameter_type(name, self.path_schema(name), "path") for name in sorted(variables)
        ]

    def path_schema(self, name: str) -> Schema:
        queryset = getattr(self.view, "queryset", None)
        if name == "id" and hasattr(self.view, "id_schema"):
            return dict(self.view.id_schema)
        if name == "id" and queryset is not None:
            is_uuid = getattr(queryset.model, "public_id", None) == "uuid"
            return dict((fields.Uuid if is_uuid else fields.Id).json_schema)
        return {"type": "string"}

    def _get_filter_parameters(self) -> list[Schema]:
        filterset = getattr(self.view, "filterset_class", None)
        if not (filterset and self.get_filter_backends()):
            return []
        return [
            build_parameter_type(
                name,
                dict(declared.json_schema),
                "query",
                description=declared.extra.get("help_text"),
                default=filterset.defaults.get(name),
            )
            for name, declared in filterset.base_filters.items()
        ]
