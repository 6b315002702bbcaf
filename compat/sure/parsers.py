import re
from typing import IO, Any
from urllib.parse import parse_qsl

from django.conf import settings

from core.errors import BadRequest
from core.json import Json, JsonParser

FORM = "application/x-www-form-urlencoded"
FORM_NAME = re.compile(r"(\w+)\[(\w+)\](\[\])?")


class JsonOrFormParser(JsonParser):
    """Also reads a Rails form, such as `tag[name]=Travel` or `transaction[tag_ids][]=…`."""

    def parse(
        self, stream: IO[bytes], media_type: str | None = None, parser_context: Any = None
    ) -> dict[str, Json]:
        request = parser_context["request"]._request
        # A plain `curl -d` calls JSON a form too.
        if request.content_type == FORM and not request.body.lstrip().startswith((b"{", b"[")):
            return read_form(request.body)
        return super().parse(stream, media_type, parser_context)


def read_form(body: bytes) -> dict[str, Json]:
    most = settings.DATA_UPLOAD_MAX_NUMBER_FIELDS
    try:
        pairs = parse_qsl(body.decode(), True, errors="strict", max_num_fields=most)
    except ValueError:
        raise BadRequest(f"The form must be UTF-8, with at most {most:,} fields") from None
    form: dict[str, dict[str, Any]] = {}
    for path, value in pairs:
        if found := FORM_NAME.fullmatch(path):
            wrapper, name, is_list = found.groups()
            values = form.setdefault(wrapper, {})
            earlier = values[name] if isinstance(values.get(name), list) else []
            values[name] = [*earlier, value] if is_list else value
    return dict(form)
