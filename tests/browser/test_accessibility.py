"""axe-core finds nothing, light or dark, and nothing is wider than a phone."""

from pathlib import Path

import pytest

from tests.browser.importing import upload
from tests.browser.steps import PHONE, act, log_in, press, settled
from tests.server import serving

AXE = Path(__file__).parent / "node_modules/axe-core/axe.min.js"
# Otherwise a colour could be measured halfway from light to dark.
NO_FADING = """() => {
    document.adoptedStyleSheets = [new CSSStyleSheet()];
    document.adoptedStyleSheets[0].replaceSync("* { transition: none !important }");
}"""
# Past a table's first ten rows, a row is left out if it has no class or style that is new.
VIOLATIONS = """async options => {
    const seen = new Set();
    const exclude = [...document.querySelectorAll("tbody > tr")].filter(row => {
        const before = seen.size;
        for (const part of [row, ...row.querySelectorAll("*")]) {
            seen.add([part.tagName, part.getAttribute("class"), part.getAttribute("style")].join());
        }
        return row.sectionRowIndex >= 10 && seen.size === before;
    });
    const found = await axe.run({ exclude }, { resultTypes: ["violations"], ...options });
    return found.violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}"""
# The dark page differs from the light one only in its colours.
SCHEMES = {"light": {}, "dark": {"runOnly": ["color-contrast", "link-in-text-block"]}}


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """One of this file's own, as its superuser sees every family."""
    with serving(tmp_path_factory.mktemp("data")) as running:
        yield running


def faults(page):
    page.wait_for_load_state()
    page.evaluate(AXE.read_text())
    page.evaluate(NO_FADING)
    found, size = [], page.viewport_size
    for scheme, options in SCHEMES.items():
        page.emulate_media(color_scheme=scheme)
        found += [f"{scheme} {fault}" for fault in page.evaluate(VIOLATIONS, options)]
    page.set_viewport_size(PHONE)
    if page.evaluate("document.documentElement.scrollWidth") > PHONE["width"]:
        found.append("wider than a phone")
    page.set_viewport_size(size)
    return [f"{page.url} {fault}" for fault in found]


def faults_at(page, urls):
    found = []
    for url in urls:
        page.goto(url)
        found += faults(page)
    return found


def links(page, selector):
    return [link.get_attribute("href") for link in page.locator(selector).all()]


def test_every_page_of_the_menu_with_its_forms(visitor, server, demo):
    log_in(visitor, server.printed("Admin login"), server.printed("Password"))
    found, forms = [], ["/admin/password_change/"]
    for url in links(visitor, "#menu a"):
        found += faults_at(visitor, [url])
        forms += links(visitor, ".object-tools .addlink")
        forms += links(visitor, "#result_list tbody th a")[-1:]
    assert len(forms) > 20
    assert found + faults_at(visitor, forms) == []


def test_home_and_the_review_from_an_empty_family_to_the_last_choice(own):
    page = own.page
    found = faults(page)
    own.add("ELM PHARMACY", 3)
    own.add("ELM PHARMACY EXPRESS", 1, amount="9")
    found += faults_at(page, ["/admin/", "/admin/entries/entry/review/"])
    press(page, "Use these categories")
    press(settled(page), "3 entries of Elm Pharmacy")
    settled(page).get_by_role("combobox").nth(1).fill("#ill")
    page.keyboard.type("\nhe\ntra")
    found += faults(settled(page))
    page.keyboard.press("Escape")
    while settled(page).locator(".line.current").count():
        page.locator(".dock").get_by_role("button", name="Health").click()
    assert found + faults(page) == []


def test_the_list_while_it_is_edited_and_the_totals(page):
    page.set_viewport_size(PHONE)
    page.goto("/admin/entries/entry/?search=>10&kind=expense")
    page.locator(".field-category_name .cell").first.click()
    page.locator(".select2-results .dot").first.wait_for()
    found = faults(page)
    page.goto("/admin/entries/entry/totals/")
    page.get_by_role("link", name="Last month").click()
    page.get_by_role("columnheader", name="Difference").wait_for()
    assert found + faults(page) == []


def test_the_pages_of_actions(page):
    found = []
    for url, action in [
        ("entries/entry", "Add or remove tags"),
        ("entries/entry", "Split"),
        ("tags/tag", "Move to a folder"),
        ("tags/tag", "Print QR labels"),
        ("tags/tag", "Delete"),
        ("tags/tag", "Merge"),
    ]:
        page.goto(f"/admin/{url}/")
        act(page, action, count=1 if action == "Split" else 2)
        found += faults(page)
    press(page, "Merge")
    page.locator(".messagelist").wait_for()
    assert found + faults(page) == []


def test_the_steps_of_an_import(page):
    upload(page, "Date,Description,Amount\n01/02/2020,Ferry,-30.00\n")
    page.locator(".question").wait_for()
    found = faults(page)
    page.get_by_label("Day first").click()
    page.locator(".file.ready").wait_for()
    page.get_by_text("Options").click()
    assert found + faults(page) == []


def test_a_new_key_and_forms_with_errors(page):
    found = faults_at(page, ["/admin/entries/entry/?q=AND"])
    page.goto("/admin/accounts/apikey/add/")
    press(page, "Save")
    page.locator("#secret").wait_for()
    found += faults(page)
    page.goto("/admin/tags/tag/add/")
    press(page, "Add callout")
    press(page, "Save")
    page.locator(".errornote").wait_for()
    page.locator(".icons button").first.wait_for()
    assert found + faults(page) == []


def test_the_pages_that_need_no_login(visitor, server):
    styles = ("info", "warning", "success", "error")
    blocks = [{"type": "callout", "style": style, "content": "Note"} for style in styles]
    blocks += [{"type": "heading", "level": 2, "content": "x" * 200}]
    tag = {"name": "Box", "description": "Green", "permissions": {"read": "public"}}
    with server.api() as api:
        short_id = api.post("/tags", json=tag | {"content": blocks}).json()["short_id"]
    urls = ["/", "/admin/login/", "/missing", "/t/missing123", f"/t/{short_id}"]
    assert faults_at(visitor, urls) == []
    assert visitor.get_by_role("note").count() == 4
