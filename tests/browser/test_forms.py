"""A form saves what is on the screen, and nothing else, in a browser that speaks German."""

from datetime import datetime
from zoneinfo import ZoneInfo

import pytest
from playwright.sync_api import expect

from tests.browser.own_family import new_family
from tests.browser.steps import pick, press

ENTRIES = "/admin/entries/entry/"

# At any hour, one of these zones is on another day than UTC.
ENGLISH = {"locale": "en-US", "timezone_id": "Pacific/Pago_Pago"}
GERMAN = {"locale": "de-DE", "timezone_id": "Pacific/Kiritimati"}

in_both_regions = pytest.mark.parametrize("region", [ENGLISH, GERMAN], ids=["en", "de"])


@pytest.fixture
def region():
    return GERMAN


def save(page):
    with page.expect_navigation():
        press(page, "Save")


def type_in(page, label, keys):
    page.get_by_role("combobox", name=label, exact=True).click()
    page.keyboard.type(keys)


def open_entry(own, **fields):
    own.add("ELM GARAGE", 1, create_tags=True, **fields)
    (entry,) = own.get("entries")
    own.page.goto(f"{ENTRIES}{entry['id']}/change/")
    return f"/entries/{entry['id']}"


def open_tag(own, **fields):
    tag = own.api.post("/tags", json={"name": "Box", **fields}).raise_for_status().json()
    own.page.goto(f"/admin/tags/tag/{tag['id']}/change/")
    return f"/tags/{tag['id']}"


@in_both_regions
def test_numbers_are_stored_as_typed_on_the_browsers_day(own, region):
    own.page.goto(f"{ENTRIES}add/")
    own.page.get_by_label("Amount").press_sequentially("-12,50")
    own.page.get_by_label("Minutes").press_sequentially("1:30")
    today = datetime.now(ZoneInfo(region["timezone_id"])).date().isoformat()
    save(own.page)

    (entry,) = own.get("entries")
    assert (entry["amount"], entry["minutes"], entry["date"]) == ("-12.50", 90, today)


def test_a_form_keeps_what_others_changed_and_says_when_both_did(own):
    page, url = own.page, open_entry(own, tag_names=["car"])
    own.api.patch(url, json={"tag_names": ["car", "van"], "create_tags": True})
    page.get_by_label("Notes").fill("Mine")
    with page.expect_navigation():
        press(page, "Save and continue editing")
    assert own.labels("ELM") == [(None, "car", "van")]

    own.api.patch(url, json={"notes": "Theirs", "tag_names": ["van", "bus"], "create_tags": True})
    page.get_by_label("Notes").fill("Mine too")
    pick(page, "Tags", "tram", "Create “tram”")
    save(page)
    expect(page.locator("#id_notes_error")).to_contain_text("It is now “Theirs”")
    assert own.api.get(url).json()["notes"] == "Theirs"

    save(page)
    assert own.api.get(url).json()["notes"] == "Mine too"
    assert own.labels("ELM") == [(None, "bus", "tram", "van")]


def test_a_block_that_was_retyped_outlasts_back_and_a_private_page_stays_so(own):
    content = [{"type": "text", "content": "Old"}]
    page, url = own.page, open_tag(own, content=content, permissions={"read": "public"})
    page.get_by_label("Text of block").fill("New")
    page.get_by_role("link", name="Open its page").click()
    page.wait_for_url("/t/*")
    own.api.patch(url, json={"permissions": {"read": "family"}}).raise_for_status()

    page.go_back()
    expect(page.get_by_label("Text of block")).to_have_value("New")
    save(page)

    tag = own.api.get(url).json()
    assert (tag["content"][0]["content"], tag["permissions"]["read"]) == ("New", "family")
    page.go_back()
    expect(page.get_by_label("Who can read its page")).to_have_value("family")


def test_back_after_an_add_has_the_whole_form_and_adds_no_twin(own):
    page = own.page
    page.goto(f"{ENTRIES}add/")
    page.get_by_label("Description").fill("Ferry")
    pick(page, "Tags", "trip", "Create “trip”")
    save(page)

    page.go_back()
    save(page)
    assert own.labels("Ferry") == [(None, "trip")]
    expect(page.locator(".messagelist")).to_contain_text("already")

    page.go_back()
    page.get_by_label("Description").fill("Ferry home")
    save(page)
    assert own.labels("Ferry") == [(None, "trip")] * 2


def test_a_name_without_enter_is_saved_with_the_kind_that_is_shown(own):
    page = own.page
    page.goto(f"{ENTRIES}add/")
    page.get_by_label("Description").fill("Bonus")
    type_in(page, "Category", "Wages")
    page.get_by_label("Notes").click()
    page.get_by_label("Amount").fill("500")
    type_in(page, "Tags", "work")
    shown = page.get_by_label("Counts as").locator(":checked").all_text_contents()
    save(page)

    assert own.labels("Bonus") == [("Wages", "work")]
    assert (shown, own.get("categories")[0]["kind"]) == (["Income (automatic)"], "income")


def test_enter_takes_a_name_that_begins_so_or_else_creates(own):
    page = own.page
    own.api.post("/tags", json={"name": "Groceries"})
    open_entry(own, category="Childcare")

    type_in(page, "Tags", "gro\n")
    expect(page.locator("#id_tag_ids :checked")).to_have_text(["Groceries"])
    page.get_by_role("combobox", name="Category").click()
    page.mouse.move(400, page.locator(".select2-results").bounding_box()["y"] + 45)
    page.keyboard.type("Car")
    page.get_by_role("option", name="Create “Car”").first.wait_for()
    page.keyboard.press("Enter")
    expect(page.locator("#id_category :checked")).to_have_text("Car")
    page.get_by_label("Counts as").select_option("transfer")
    type_in(page, "Category", "TV\n")
    expect(page.locator(".select2-results")).to_contain_text("“TV” is too short")
    page.keyboard.press("Escape")
    save(page)

    assert own.labels("ELM") == [("Car", "Groceries")]
    assert [row["kind"] for row in own.get("categories") if row["name"] == "Car"] == ["transfer"]


def test_a_form_outlasts_a_change_of_family_and_another_tabs(own, server):
    page, (name, key, _) = own.page, new_family(server)
    server.command("add_member", own.email, "--family", name)
    own.add("ELM GARAGE", 1, category="Fuel")
    page.goto(ENTRIES)
    with page.expect_navigation():
        page.get_by_label("Family").select_option(label=name)
    other = page.context.new_page()
    other.goto(ENTRIES)
    with other.expect_navigation():
        other.get_by_label("Family").select_option(label=own.email)

    page.get_by_role("link", name="Add entry").click()
    expect(page.locator("#id_family :checked")).to_have_text(name)
    page.get_by_label("Description").fill("Diesel")
    type_in(page, "Category", "fuel\n")
    expect(page.locator("#id_category :checked")).to_have_text("fuel")
    with page.expect_navigation():
        page.get_by_label("Family").select_option(label=own.email)
    expect(page.get_by_label("Description")).to_have_value("Diesel")
    save(page)

    assert own.labels("Diesel") == [("Fuel",)]
    with server.api(key) as api:
        assert api.get("/categories").json()["categories"] == []


def test_a_rule_is_made_from_the_choices_on_the_screen(own):
    page = own.page
    open_entry(own)
    pick(page, "Tags", "car", "Create “car”")

    page.get_by_role("link", name="Make a rule from this").click()

    expect(page.locator("#id_add_tag_ids :checked")).to_have_text(["car"])
    assert own.labels("ELM") == [(None, "car")]


def test_a_rule_needs_an_action_and_with_no_condition_asks_before_it_runs(own):
    page = own.page
    own.add("ELM GARAGE", 2)
    page.goto("/admin/entries/rule/add/")
    page.get_by_label("Name:").fill("All")
    press(page, "Save and run")
    expect(page.locator(".errorlist")).to_contain_text("This rule does nothing")

    pick(page, "Add tags", "car", "Create “car”")
    press(page, "Save and run")
    expect(page.locator(".confirm")).to_contain_text("no condition, so it matches all 2 entries")
    assert own.labels("ELM") == [(None,)] * 2

    with page.expect_navigation():
        press(page, "Run")
    assert own.labels("ELM") == [(None, "car")] * 2


def test_an_icon_is_found_in_any_case_and_a_cleared_colour_is_automatic(own):
    page, url = own.page, open_tag(own, color="#123456")
    page.get_by_label("Colour:", exact=True).fill("")

    page.get_by_label("Icon:").press_sequentially("SAILB\n")
    expect(page.get_by_label("Icon:")).to_have_value("sailboat")
    save(page)

    tag = own.api.get(url).json()
    assert tag["icon"] == "sailboat"
    assert tag["color"] not in ("", "#123456")


@in_both_regions
def test_a_split_says_what_is_left_as_it_is_typed(own):
    page = own.page
    open_entry(own, category="Fuel", amount="-50")
    page.get_by_role("link", name="Split").click()

    page.get_by_label("Amount").nth(1).fill("12,50")
    expect(page.get_by_role("status")).to_have_text("−37.50 USD is left, which part 1 takes.")
    press(page, "Add a part")
    page.keyboard.type("7,5")
    page.get_by_role("combobox", name="Category").last.click()
    page.keyboard.type("Snacks")
    with page.expect_navigation():
        press(page, "Split")

    parts = [(entry["amount"], entry["category"]["name"]) for entry in own.get("entries")]
    assert parts == [("-7.50", "Snacks"), ("-12.50", "Fuel"), ("-30.00", "Fuel")]
