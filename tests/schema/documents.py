"""The committed OpenAPI documents, and ways to look into one."""

from functools import cache

import yaml

from config.schema.documents import DOCUMENTS
from tests.server import ROOT


@cache
def committed(name):
    return yaml.load((ROOT / "openapi" / f"{name}.yaml").read_bytes(), yaml.CSafeLoader)


def operations(document):
    """Each as its path, its method and its definition."""
    for path, methods in document["paths"].items():
        for method, operation in methods.items():
            yield path, method, operation


def all_operations():
    return [(name, *found) for name in DOCUMENTS for found in operations(committed(name))]


def follow(document, part):
    if "$ref" not in part:
        return part
    *_, kind, name = part["$ref"].split("/")
    return document["components"][kind][name]


def closed(schema):
    """A copy that allows no property but those that it names."""
    if isinstance(schema, list):
        return [closed(part) for part in schema]
    if not isinstance(schema, dict):
        return schema
    shut = {"additionalProperties": False} if schema.get("type") == "object" else {}
    return shut | {key: closed(part) for key, part in schema.items()}
