"""The content of a tag's page: a list of blocks of plain text."""

import re
from itertools import count
from typing import Any

from django.core.exceptions import ValidationError

from core import limits
from core.errors import blaming, model_faults, refusal
from core.parsing import invalid, parse_boolean, parse_choice, parse_integer, parse_text
from core.text import validate_length

Block = dict[str, Any]

TYPES = ("text", "heading", "callout")
STYLES = ("info", "warning", "success", "error")
FORMATS = ("bold", "italic")
BLOCK_ID = re.compile(r"block_([1-9][0-9]{0,8})")


def clean_blocks(blocks: list[Block], stored: list[Block]) -> list[Block]:
    if not isinstance(blocks, list):
        raise invalid("must be a list of blocks")
    if len(blocks) > limits.BLOCKS:
        raise ValidationError(f"has too many blocks (maximum is {limits.BLOCKS})", "max_length")
    cleaned = []
    for position, block in enumerate(blocks, 1):
        if not isinstance(block, dict):
            raise invalid(f"block {position} must be an object")
        try:
            cleaned.append(clean_block(block))
        except ValidationError as error:
            field, message, _ = next(model_faults(error))
            raise invalid(f"block {position}: {field} {message}") from None
    ids = block_ids([block.get("id") for block in blocks], stored)
    return [{"id": block_id, **block} for block_id, block in zip(ids, cleaned, strict=True)]


def clean_block(block: Block) -> Block:
    with blaming("type"):
        cleaned: Block = {"type": parse_choice(block.get("type"), TYPES)}
    with blaming("content"):
        cleaned["content"] = parse_text(block.get("content"))
        validate_length(cleaned["content"], limits.BLOCK_LENGTH)
    if cleaned["type"] == "heading":
        with blaming("level"):
            cleaned["level"] = parse_integer(block.get("level", 2), least=1, most=6)
    elif cleaned["type"] == "callout":
        with blaming("style"):
            cleaned["style"] = parse_choice(block.get("style", STYLES[0]), STYLES)
    elif (sent := block.get("format")) is not None:
        if not isinstance(sent, dict):
            raise refusal("format", "must be an object")
        with blaming("format"):
            cleaned["format"] = {
                name: parse_boolean(sent[name]) for name in FORMATS if name in sent
            }
    return cleaned


def block_ids(sent: list[str | None], stored: list[Block]) -> list[str]:
    """An id for each block: the one that it came with, or else one that no block has had."""
    kept: list[int | None] = []
    for block_id in sent:
        found = BLOCK_ID.fullmatch(block_id) if isinstance(block_id, str) else None
        kept.append(int(found[1]) if found and int(found[1]) not in kept else None)
    used = [number for number in kept if number]
    if used:
        used += [int(block["id"].removeprefix("block_")) for block in stored]
    unused = count(max(used, default=0) + 1)
    return [f"block_{number or next(unused)}" for number in kept]
