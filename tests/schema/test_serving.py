import re
from concurrent.futures import ThreadPoolExecutor

import pytest
import yaml
from django.contrib.staticfiles import finders

from config.schema import documents
from tests.client import ApiClient
from tests.schema.documents import committed

YAML, JSON = "application/vnd.oai.openapi", "application/vnd.oai.openapi+json"
URLS = {
    "tagwell": "/api/schema",
    **{name: f"/api/schema/{name}" for name in ("sure", "pika", "tagd", "noko", "home-account")},
}


@pytest.mark.parametrize(("name", "url"), URLS.items())
def test_serves_each_document_without_a_key(name, url):
    assert ApiClient().get(url, format="json").expect(200) == committed(name), "Run `make schema`"


@pytest.mark.parametrize(
    ("query", "accept", "media_type"),
    [
        ("", "*/*", YAML),
        ("/", "text/html", YAML),
        ("", "application/yaml", "application/yaml"),
        ("", "application/json,*/*", "application/json"),
        ("", JSON, JSON),
        ("?format=json", "*/*", JSON),
        ("?format=json", "application/json", "application/json"),
        ("?format=yaml", "application/json", YAML),
        ("", "a/b;q=x;;'*=x'y'%, /", YAML),
    ],
)
def test_gives_the_format_that_is_asked_for(query, accept, media_type):
    reply = ApiClient().send("GET", f"/api/schema/pika{query}", headers={"Accept": accept})

    assert reply.headers["Content-Type"] == media_type
    assert reply.body.startswith(b"{" if "json" in media_type else b"openapi:")
    assert yaml.load(reply.body, yaml.CSafeLoader) == committed("pika")


@pytest.mark.parametrize(
    ("method", "url", "status", "message"),
    [
        ("GET", "/api/schema?format=xml", 422, "Format must be one of json, yaml"),
        ("GET", "/api/schema/other", 404, "No such route"),
        ("POST", "/api/schema", 405, "POST is not allowed here, only GET, HEAD"),
    ],
)
def test_its_errors_are_json(method, url, status, message):
    assert ApiClient().send(method, url).expect(status)["message"] == message


def test_threads_that_ask_at_once_get_documents_that_were_each_made_once():
    documents.generate.cache_clear()
    names = ["pika", "tagd"] * 4

    with ThreadPoolExecutor(len(names)) as pool:
        made = list(pool.map(documents.schema_of, names))

    assert made == [committed(name) for name in names]
    assert documents.generate.cache_info().misses == 2


@pytest.mark.parametrize("url", ["/api/docs", "/api/docs/"])
def test_swagger_ui_offers_every_document_and_loads_only_our_files(anonymous, url):
    page = anonymous.get(url).body.decode()

    assert re.findall(r'"url": "(.*?)\?', page) == list(URLS.values())
    files = re.findall(r'(?:src|href)="(?!data:)(.*?)"', page)
    assert [bool(finders.find(file.removeprefix("/static/"))) for file in files] == [True] * 3
