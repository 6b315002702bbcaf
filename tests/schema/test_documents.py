import json
import re

import pytest
from django.core.management import call_command
from jsonschema import Draft202012Validator

from config.management.commands import export_schemas
from config.schema.documents import DOCUMENTS
from tests.schema.documents import closed, committed, follow, operations
from tests.server import ROOT

each_document = pytest.mark.parametrize("name", DOCUMENTS)


@pytest.fixture
def native():
    return committed("tagwell")


def operation(document, operation_id):
    return next(op for *_, op in operations(document) if op["operationId"] == operation_id)


def body_of(document, holder):
    return follow(document, follow(document, holder)["content"]["application/json"]["schema"])


def test_each_document_is_committed():
    """`test_serving` compares them with the code, and `make lint` validates them."""
    assert {file.name for file in (ROOT / "openapi").iterdir()} == {f"{n}.yaml" for n in DOCUMENTS}


def test_the_command_writes_a_document_as_it_is_committed(tmp_path, monkeypatch):
    monkeypatch.setattr(export_schemas, "DOCUMENTS", {"pika": DOCUMENTS["pika"]})

    call_command("export_schemas", tmp_path)

    assert (tmp_path / "pika.yaml").read_bytes() == (ROOT / "openapi" / "pika.yaml").read_bytes()


@each_document
def test_every_operation_has_a_name_a_summary_its_keys_and_its_errors(name):
    for path, method, described in operations(committed(name)):
        assert re.fullmatch(r"[a-z]+(_[a-z]+)+", described["operationId"]), (method, path)
        assert described["summary"][0].isupper(), (method, path)
        assert {"Bearer"} <= {scheme for way in described["security"] for scheme in way}
        assert {"400", "401", "429", "500", "503"} <= set(described["responses"]), (method, path)


@each_document
def test_every_json_body_has_an_example_that_fits_its_schema(name):
    document = committed(name)
    components = closed(document["components"])
    for path, method, described in operations(document):
        for holder in [described.get("requestBody", {}), *described["responses"].values()]:
            if media := follow(document, holder).get("content", {}).get("application/json"):
                named = [example["value"] for example in media.get("examples", {}).values()]
                validator = Draft202012Validator({**media["schema"], "components": components})
                for example in named or [media["example"]]:
                    faults = [fault.message for fault in validator.iter_errors(example)]
                    assert faults == [], (method, path)


@each_document
def test_no_document_marks_null_in_the_way_of_openapi_3_0(name):
    assert '"nullable"' not in json.dumps(committed(name))


@pytest.mark.parametrize(
    ("name", "prefix"),
    [
        ("tagwell", "/api/v1/"),
        ("sure", "/sure/api/v1/"),
        ("pika", "/wp-json/pika/v1/"),
        ("tagd", "/v1/"),
        ("noko", "/v2/"),
        ("home-account", "/api/c"),
    ],
)
def test_a_document_has_the_routes_of_its_own_api_alone(name, prefix):
    assert {path[: len(prefix)] for path in committed(name)["paths"]} == {prefix}


def test_a_create_needs_a_name_and_an_update_does_not(native):
    bodies = {
        action: body_of(native, operation(native, f"tags_{action}")["requestBody"])
        for action in ("create", "update", "partial_update")
    }
    needed = {
        action: follow(native, body["properties"]["tag"]).get("required")
        for action, body in bodies.items()
    }

    assert needed == {"create": ["name"], "update": None, "partial_update": None}


@pytest.mark.parametrize("row", ["Tag", "Folder", "Category", "Entry", "Rule", "Permissions"])
def test_an_answer_requires_every_field_of_a_row(native, row):
    schema = native["components"]["schemas"][row]

    assert set(schema["required"]) == set(schema["properties"])


def test_the_operations_that_can_be_undone_say_so(native):
    undoable = {
        described["operationId"]
        for *_, described in operations(native)
        for response in described["responses"].values()
        if "X-Operation-Id" in response.get("headers", ())
    }

    assert undoable == {
        *("tags_destroy", "tags_bulk_delete", "tags_merge", "rules_apply", "imports_create"),
        *("categories_destroy", "categories_merge", "entries_destroy", "entries_bulk_update"),
        *("entries_bulk_delete", "rules_apply_all", "review_accept", "entries_split"),
        *("entries_join", "accounts_rename", "merchants_rename"),
    }


@pytest.mark.parametrize(
    ("operation_id", "parameters", "statuses"),
    [
        ("me_retrieve", "If-None-Match", "200 304"),
        ("folders_list", "page per_page If-None-Match", "200 304"),
        ("tags_retrieve", "id If-None-Match", "200 304 404"),
        ("tags_create", "", "201 409 413"),
        ("tags_destroy", "id keep_text If-Match", "204 404 409 412 413"),
    ],
)
def test_an_operation_has_its_own_parameters_and_statuses(
    native, operation_id, parameters, statuses
):
    described = operation(native, operation_id)

    assert [p["name"] for p in described.get("parameters", ())] == parameters.split()
    always = {"400", "401", "403", "422", "429", "500", "503"}
    assert set(described["responses"]) == {*statuses.split(), *always}
