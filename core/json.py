"""JSON in and out. orjson writes it; the standard library reads it, as orjson rounds decimals."""

import json
import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from itertools import accumulate
from typing import IO, Any

import orjson
from rest_framework.parsers import BaseParser
from rest_framework.renderers import BaseRenderer

from core import limits
from core.errors import BrokenJson, NotAnObject, TooLarge, body_too_large

Json = bool | int | float | Decimal | str | Sequence["Json"] | Mapping[str, "Json"] | None

TIMES = orjson.OPT_NAIVE_UTC | orjson.OPT_UTC_Z | orjson.OPT_OMIT_MICROSECONDS
# A bracket inside a string goes with the string.
ALL_BUT_BRACKETS = re.compile(r'(?:"(?:[^"\\]++|\\.?)*+"?|[^"\[\]{}]++)++')


def dumps(data: Any) -> bytes:
    return orjson.dumps(data, default=str, option=TIMES)


def loads(body: bytes) -> Any:
    try:
        text = body.decode("utf-8-sig")
        if is_too_deep(text):
            raise TooLarge(f"The JSON is nested deeper than the limit of {limits.JSON_DEPTH}")
        return json.loads(text, parse_float=Decimal, parse_constant=refuse)
    except UnicodeDecodeError:
        raise BrokenJson("The body is not UTF-8") from None
    except json.JSONDecodeError as error:
        raise BrokenJson(f"The body is not valid JSON: {error}") from None
    except (ValueError, ArithmeticError):
        raise BrokenJson("The body has a number that is too large to read") from None


def refuse(constant: str) -> None:
    raise BrokenJson(f"The body is not valid JSON: {constant} is not a number")


def is_too_deep(text: str) -> bool:
    """Whether it nests past the limit. The parser's own limit differs between Pythons."""
    if text.count("[") + text.count("{") <= limits.JSON_DEPTH:
        return False
    brackets = ALL_BUT_BRACKETS.sub("", text)
    depths = accumulate(1 if bracket in "[{" else -1 for bracket in brackets)
    return any(depth > limits.JSON_DEPTH for depth in depths)


class JsonParser(BaseParser):
    media_type = "application/json"

    def parse(
        self, stream: IO[bytes], media_type: str | None = None, parser_context: Any = None
    ) -> dict[str, Json]:
        if int(parser_context["request"].META["CONTENT_LENGTH"]) > limits.JSON_BYTES:
            raise body_too_large()
        data = loads(stream.read())
        if not isinstance(data, dict):
            raise NotAnObject("The body must be a JSON object")
        return data


class JsonRenderer(BaseRenderer):
    media_type = "application/json"
    format = "json"
    charset = None

    def render(
        self, data: Any, accepted_media_type: str | None = None, renderer_context: Any = None
    ) -> bytes:
        return b"" if data is None else dumps(data)
