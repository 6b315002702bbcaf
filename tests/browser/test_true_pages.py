"""A page shows what is stored, after an edit in place, a filter or a change of settings."""

import pytest
from playwright.sync_api import expect

from tests.browser.steps import act, press
from tests.server import serving

ENTRIES = "/admin/entries/entry/"


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """One of this file's own, as a test changes its settings."""
    with serving(tmp_path_factory.mktemp("data")) as running:
        yield running


def open_cell(page, name):
    page.get_by_role("button", name=f"{name} of ELM").first.click()
    expect(page.locator(".select2-search__field")).to_be_focused()


def test_an_edit_in_a_row_moves_the_sums_and_can_be_undone(own):
    page = own.page
    own.add("ELM GARAGE", 2, category="Fuel")
    page.goto(ENTRIES)

    open_cell(page, "Category")
    page.keyboard.type("Savings")
    page.get_by_role("option", name="Create “Savings” Transfer").click()

    expect(page.locator(".sums")).to_contain_text("Transfers −3.20 USD")
    with page.expect_navigation():
        press(page, "Undo")
    assert own.labels("ELM") == [("Fuel",)] * 2


def test_the_sums_follow_a_row_out_of_the_filter(own):
    own.add("ELM GARAGE", 2)
    own.page.goto(f"{ENTRIES}?uncategorized=on")

    open_cell(own.page, "Category")
    own.page.keyboard.type("Fuel\n")

    expect(own.page.locator(".sums")).to_have_text("1 entry Sum −3.20 USD")


def test_backspace_takes_no_tag_off_a_row_and_delete_does(own):
    page = own.page
    own.add("ELM GARAGE", 1, tag_names=["car", "van"], create_tags=True)
    page.goto(ENTRIES)
    open_cell(page, "Tags")

    page.keyboard.type("x")
    for _ in range(3):
        page.keyboard.press("Backspace")
    page.keyboard.type("bus\n")
    expect(page.locator(".field-tag_chips .chip")).to_have_text(["bus", "car", "van"])

    open_cell(page, "Tags")
    page.keyboard.press("Backspace")
    page.keyboard.press("Delete")
    expect(page.locator(".field-tag_chips .chip")).to_have_count(2)
    page.goto("/admin/history/operation/")
    expect(page.locator(".field-what")).to_contain_text(["removed tag", 'added tag "bus"'])


def test_duplicates_leaves_different_words_unticked(own):
    for name in ("Paris", "Parts", "Party", "Meeting", "Meetings"):
        own.api.post("/tags", json={"name": name}).raise_for_status()

    own.page.goto("/admin/tags/tag/duplicates/")

    expect(own.page.locator(".twins li")).to_have_count(5)
    expect(own.page.locator(".twins li:has(:checked) .chip")).to_have_text(["Meeting", "Meetings"])


def test_labels_follow_the_base_url_and_print_without_buttons(own, server):
    def code():
        own.page.goto("/admin/tags/tag/")
        act(own.page, "Print QR labels", count=1)
        return own.page.locator(".labels img").evaluate("async i => (await fetch(i.src)).text()")

    own.api.post("/tags", json={"name": "Attic"}).raise_for_status()
    local = code()
    server.stop()
    server.env["TAGWELL_BASE_URL"] = "http://tags.example"
    server.start()

    assert code() != local
    own.page.emulate_media(media="print")
    expect(own.page.locator("[data-print]")).to_be_hidden()
