"""Works out an API's OpenAPI document from its views, so that a view needs few annotations.

A field or filter gives its `json_schema`, and a field that is sent in another form than it is shown
also gives a `request_schema`. Within either, a part with a "title" becomes a component of that
name, and "x-always" lists the properties that a request may leave out but an answer has.
`example=` on a field puts it in the examples. The documents are OpenAPI 3.1: null is a type.

A view may set:
    undoable_actions  the actions that answer with `X-Operation-Id`
    id_schema         the JSON Schema of `{id}`, where that is not the model's public id

A dialect's base view sets `schema` to an instance of its own subclass of `AutoSchema`:

    class NokoSchema(AutoSchema):
        error_body = ErrorSerializer
        invalid_body = ValidationErrorSerializer  # None if it is the same
        security_schemes = {"NokoToken": key_in("header", "X-NokoToken"), **BEARER}

Each error's status and example come from the view's own `word_error`. `@may_raise(Conflict)` on a
handler adds an error that is not usual for its method. `@extend_schema` overrides anything else.
"""

from core.schema.operations import BEARER, NATIVE_KEYS, AutoSchema, key_in
from core.schema.problems import may_raise

__all__ = ["BEARER", "NATIVE_KEYS", "AutoSchema", "key_in", "may_raise"]
