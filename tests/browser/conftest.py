import re
import shutil
from contextlib import closing
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.own_family import OwnFamily
from tests.browser.steps import log_in
from tests.server import serving

PATIENCE_MS = 60_000

expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture(scope="package")
def chromium():
    """While Playwright runs, its event loop keeps Django from using a database in this process."""
    path = shutil.which("chromium-headless-shell") or shutil.which("chromium")
    assert path, "These tests need chromium-headless-shell or chromium on PATH"
    with sync_playwright() as playwright:
        # With no graphics card, Chromium would emulate one.
        yield playwright.chromium.launch(executable_path=path, args=["--disable-gpu"])


@pytest.fixture(scope="package")
def server(tmp_path_factory):
    """One for all files, whose tests keep to their own families."""
    with serving(tmp_path_factory.mktemp("data")) as running:
        yield running


@pytest.fixture(scope="module")
def demo(server):
    """The login and the password of a family with the demo's data."""
    printed = server.command("demo")
    return [re.search(rf"^  {label} +(\S+)", printed, re.M)[1] for label in ("Login", "Password")]


@pytest.fixture
def region():
    """The browser's locale and time zone."""
    return {}


@pytest.fixture
def visitor(chromium, server, region):
    """A page that fails its test on any error in the console, or any request to another host."""
    faults = []

    def on_console(message):
        # Chromium also logs an error page's own status, and a refusal that a script explains.
        is_own_status = "status of 4" in message.text and message.location["url"] in documents
        if message.type == "error" and not (is_own_status or "status of 422" in message.text):
            faults.append(f"{message.text} at {message.location['url']}")

    def on_request(request):
        if request.is_navigation_request():
            documents.add(request.url)
        if urlsplit(request.url).hostname != "127.0.0.1":
            faults.append(f"A request for {request.url}")

    documents = set()
    permissions = ["clipboard-read", "clipboard-write"]
    with chromium.new_context(base_url=server.url, permissions=permissions, **region) as context:
        context.set_default_timeout(PATIENCE_MS)
        page = context.new_page()
        page.on("console", on_console)
        page.on("request", on_request)
        page.on("pageerror", lambda error: faults.append(str(error)))
        yield page
    assert faults == []


@pytest.fixture
def page(visitor, demo):
    """Logged in as the demo family's editor."""
    log_in(visitor, *demo)
    return visitor


@pytest.fixture
def own(visitor, server):
    family = OwnFamily(server, visitor)
    with closing(family.api):
        yield family
