"""Schemathesis on every operation of every document, against a real server.

FUZZ_CASES=200 makes a long run, and FUZZ_SEED another one.
"""

import os
from functools import cache
from random import Random

import pytest
import requests
import schemathesis
from hypothesis import Phase, given, seed, settings
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi import checks

from core.schema.responses import HEADERS
from tests.schema.documents import all_operations, closed, committed, follow
from tests.schema.real_values import real_values

CASES = int(os.environ.get("FUZZ_CASES", 3))
SEED = int(os.environ.get("FUZZ_SEED", 1))
CHECKS = [
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_headers_conformance,
    checks.response_schema_conformance,
]

each_operation = pytest.mark.parametrize(
    ("name", "path", "method"),
    [
        pytest.param(name, path, method, id=f"{name}-{operation['operationId']}")
        for name, path, method, operation in all_operations()
    ],
)


@cache
def load(name):
    """With closed objects, so that a field that the document lacks is a failure."""
    config = schemathesis.Config.from_dict({"generation": {"with-security-parameters": False}})
    return schemathesis.openapi.from_dict(closed(committed(name)), config=config)


def generate(operation, mode):
    cases = []

    @seed(SEED)
    @settings(max_examples=CASES, phases=[Phase.generate])
    @given(operation.as_strategy(mode))
    def collect(case):
        cases.append(case)

    can_be_wrong = operation.path_parameters or operation.query or operation.body
    if mode.is_positive or can_be_wrong:
        collect()
    return cases


@pytest.fixture(scope="module")
def key(server):
    """A superuser's, with every permission, and with an id that no generated request revokes."""
    options = ["--family=Home", "--scope=read_write", "--allow=*:*", "--name=Fuzzing"]
    secret = server.command("create_key", *options).strip()
    server.query("UPDATE accounts_apikey SET id = 987654321 WHERE name = 'Fuzzing'")
    return secret


@pytest.fixture(scope="module")
def api(server, key):
    with server.api(key) as client:
        yield client


@pytest.fixture(scope="module")
def send(server, key):
    """Sends a case, checks the answer against its document, and gives the answer."""
    headers = {"Authorization": f"Bearer {key}"}
    with server.client(headers=headers) as client:
        headers["X-CSRF-Token"] = client.get("/api/csrf-token").json().get("csrfToken", "")

    def send(case, real=None):
        for part in ("path_parameters", "query", "headers", "body") if real else ():
            value = getattr(case, part)
            setattr(case, part, real.swap(dict(value) if part == "headers" else value))
        answer = case.call(server.url, session, headers, allow_redirects=False)
        case.validate_response(answer, checks=CHECKS)
        document, operation = case.operation.schema.raw_schema, case.operation.definition.raw
        described = follow(document, operation["responses"][str(answer.status_code)])
        sent = {name for name in HEADERS if name.lower() in answer.headers}
        assert sent <= set(described.get("headers", ()))
        return answer

    with requests.Session() as session:
        session.trust_env = False
        yield send


@each_operation
def test_the_example_of_a_request_works(api, send, name, path, method):
    operation = load(name)[path][method]
    definition = committed(name)["paths"][path][method]
    needed = [p for p in definition.get("parameters", ()) if p.get("required")]
    request = {
        "path_parameters": {p["name"]: "1" for p in needed if p["in"] == "path"},
        "query": {p["name"]: "1" for p in needed if p["in"] == "query"},
    }
    for media_type, media in definition.get("requestBody", {}).get("content", {}).items():
        request |= {"media_type": media_type, "body": media.get("example", {"file": b""})}

    answer = send(operation.Case(**request), real_values(api, path, reuse=lambda: False))

    assert answer.status_code in (200, 201, 204), answer.text


@each_operation
def test_any_request_gets_an_answer_that_the_document_describes(api, send, name, path, method):
    operation, random = load(name)[path][method], Random(SEED)
    real = real_values(api, path, reuse=lambda: random.random() < 0.5)
    cases = [case for mode in GenerationMode for case in generate(operation, mode)]
    is_real = [True, *(random.random() < 0.85 for _ in cases[1:])]

    answers = map(send, cases, (real if each else None for each in is_real))

    assert {answer.status_code for answer in answers} - {401, 404}
