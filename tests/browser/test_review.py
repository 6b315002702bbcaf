"""What the review page's script does."""

import pytest
from playwright.sync_api import expect

from tests.browser.steps import PHONE, press, settled

REVIEW = "/admin/entries/entry/review/"


@pytest.fixture
def review(own):
    """Kestrel has been taught. It, Bigbox and Inkwell are left, in that order."""
    own.add("KESTREL BEANS", 6, category="Coffee", tag_names=["treat"], create_tags=True)
    own.add("ELM GARAGE", 1, category="Fuel")
    for merchant, count in {"KESTREL BEANS": 4, "BIGBOX STORE": 3, "INKWELL BOOKS": 2}.items():
        own.add(merchant, count)
    own.page.goto(REVIEW)
    return own.page


def line(page, title):
    return page.locator(f'.line[data-title="{title}"] > .line-body')


def keys(page, *pressed):
    for key in pressed:
        page.keyboard.press(key)
        settled(page)


def test_the_keyboard_alone_sorts_makes_a_rule_and_undoes(review, own):
    keys(review, "Enter")
    expect(review.locator(".review-progress")).to_have_text("5 entries left, from 2 merchants")
    expect(line(review, "Bigbox Store").get_by_role("combobox")).to_be_focused()

    review.keyboard.type("#weekly\nGroceries")
    keys(review, "Shift+Enter")
    review.keyboard.type("fu")
    keys(review, "Enter")

    expect(review.get_by_role("link", name="See where the money went")).to_be_focused()
    assert own.labels("BIGBOX") == [("Groceries", "weekly")] * 3
    assert own.labels("INKWELL") == [("Fuel",)] * 2
    assert own.labels("KESTREL") == [("Coffee", "treat")] * 10
    assert [rule["merchant"] for rule in own.get("rules")] == ["Bigbox Store"]

    keys(review, "Control+z", "Control+z")

    expect(line(review, "Bigbox Store").get_by_role("combobox")).to_be_focused()
    assert own.labels("BIGBOX") == [(None, "weekly")] * 3
    assert own.get("rules") == []


def test_choices_made_faster_than_the_server_answers_all_arrive(review, own):
    line(review, "Kestrel Beans").get_by_role("combobox").focus()

    review.keyboard.type("\nShopping\nshop\n")

    settled(review)
    assert own.labels("BIGBOX") + own.labels("INKWELL") == [("Shopping",)] * 5


def test_an_opened_group_has_its_entries_sorted_apart(review, own):
    line(review, "Bigbox Store").get_by_role("combobox").focus()

    keys(review, "Shift+ArrowRight", "ArrowDown")
    review.keyboard.type("Fuel\n")
    expect(line(review, "Bigbox Store")).to_contain_text("2 entries")
    line(review, "Bigbox Store").get_by_role("combobox").fill("Groceries")
    keys(review, "Enter")

    assert own.labels("BIGBOX") == [("Fuel",), ("Groceries",), ("Groceries",)]


def test_the_mouse_sorts_ticked_lines_together_and_leaves_a_tag_off(review, own):
    line(review, "Kestrel Beans").get_by_label("treat").uncheck()
    line(review, "Kestrel Beans").get_by_role("button", name="Coffee").click()
    for title in ("Bigbox Store", "Inkwell Books"):
        review.get_by_label(f"Tick {title}").check()
    review.locator(".dock").get_by_role("button", name="Fuel").click()

    settled(review)
    assert own.labels("KESTREL")[:4] == [("Coffee",)] * 4
    assert own.labels("BIGBOX") + own.labels("INKWELL") == [("Fuel",)] * 5

    press(review, "Undo Kestrel Beans")
    expect(review.locator(".review-progress")).to_have_text("4 entries left, from 1 merchant")


def test_a_whole_name_or_alias_is_found_before_the_start_of_another(review, own):
    own.api.post("/categories", json={"name": "Treatments", "aliases": ["Spa"]}).raise_for_status()
    review.reload()

    for typed, first in {"spa": "Treatments", "treat": "#treatTag", "treatm": "Treatments"}.items():
        line(review, "Inkwell Books").get_by_role("combobox").fill(typed)
        expect(review.get_by_role("option", selected=True)).to_have_text(first)


def test_enter_makes_a_name_that_only_a_later_word_begins_with_the_kind_picked(review, own):
    own.api.post("/categories", json={"name": "Personal care"}).raise_for_status()
    review.reload()

    line(review, "Bigbox Store").get_by_role("combobox").fill("Car")
    expect(review.get_by_role("option", selected=True)).to_contain_text("New expense category")
    keys(review, "Enter")
    review.keyboard.type("Savings")
    keys(review, "ArrowDown", "ArrowDown", "Enter")

    assert own.labels("BIGBOX") == [("Car",)] * 3
    kinds = {row["name"]: row["kind"] for row in own.get("categories")}
    assert (kinds["Car"], kinds["Savings"]) == ("expense", "transfer")


def test_a_name_that_is_too_short_says_so_as_it_is_typed(review, own):
    box = line(review, "Inkwell Books").get_by_role("combobox")
    box.fill("TV")
    expect(review.get_by_role("option", selected=True)).to_contain_text("at least 3 characters")

    keys(review, "Enter")

    expect(box).to_have_value("TV")
    assert own.labels("INKWELL") == [(None,)] * 2


def test_a_name_that_the_server_refuses_says_why_and_its_line_waits(review, own):
    box = line(review, "Inkwell Books").get_by_role("combobox")
    box.fill("<b>TV</b>")

    keys(review, "Enter")

    expect(review.get_by_role("status")).to_contain_text("too short")
    expect(box).to_be_focused()


def test_typing_on_arrival_goes_to_the_first_line_and_the_starters_stay_on_offer(review, own):
    review.keyboard.type("Coffee shops\n")

    settled(review)
    assert own.labels("KESTREL")[:4] == [("Coffee shops", "treat")] * 4
    expect(review.get_by_role("button", name="Use these categories")).to_be_visible()
    press(review, "No, thanks")
    review.reload()
    expect(review.get_by_role("button", name="Use these categories")).to_be_hidden()


def test_enter_takes_an_unlikely_suggestion_only_once_it_is_outlined(review, own):
    for name in ("Reading", "Gifts", "Stationery"):
        own.add("INKWELL BOOKS", 1, category=name)
    review.reload()
    line(review, "Inkwell Books").get_by_role("combobox").focus()

    keys(review, "Enter")
    assert own.labels("INKWELL")[3:] == [(None,)] * 2
    keys(review, "ArrowRight", "Enter")
    assert own.labels("INKWELL")[3:] == [("Stationery",)] * 2


def test_a_choice_that_another_tab_has_made_is_not_shown_as_saved(review, own):
    (_, bigbox, _) = own.api.get("/review").json()["groups"]
    fuel = next(row["id"] for row in own.get("categories") if row["name"] == "Fuel")
    sent = {"entry_ids": bigbox["entry_ids"], "category_id": fuel}
    own.api.post("/entries/bulk_update", json=sent).raise_for_status()

    line(review, "Bigbox Store").get_by_role("combobox").fill("Coffee")
    keys(review, "Enter")

    expect(line(review, "Bigbox Store")).to_contain_text("Not saved: already in Fuel")
    expect(review.locator(".saved")).to_have_count(0)


def test_accepting_shows_what_went_where_and_a_lines_undo_takes_back_that_line(review, own):
    own.add("BIGBOX STORE", 6, category="Groceries")
    review.reload()

    press(review, "Accept 7 sure suggestions")
    expect(review.locator(".saved [data-outcome]")).to_have_text(["Coffee treat", "Groceries"])
    press(review, "Undo Kestrel Beans")

    expect(line(review, "Kestrel Beans").get_by_role("combobox")).to_be_focused()
    assert own.labels("KESTREL")[:4] == [(None,)] * 4
    assert own.labels("BIGBOX") == [("Groceries",)] * 9
    keys(review, "Control+z")
    expect(review.locator(".line-title")).to_have_text(
        ["Kestrel Beans", "Bigbox Store", "Inkwell Books"]
    )
    expect(review.locator(".done")).to_have_count(0)


def test_the_undo_of_one_ticked_line_leaves_the_others(review, own):
    for title in ("Bigbox Store", "Inkwell Books"):
        review.get_by_label(f"Tick {title}").check()
    review.locator(".dock").get_by_role("button", name="Fuel").click()

    press(settled(review), "Undo Inkwell Books")

    settled(review)
    assert own.labels("BIGBOX") + own.labels("INKWELL") == [("Fuel",)] * 3 + [(None,)] * 2


def test_a_merchant_is_renamed_on_its_line_which_stays_in_its_place(review, own):
    press(review, "Rename Bigbox Store")
    review.keyboard.type("Big Box\nFuel")
    keys(review, "Shift+Enter")

    titles = ["Kestrel Beans", "Big Box", "Inkwell Books"]
    expect(review.locator(".line-title")).to_have_text(titles)
    assert [rule["merchant"] for rule in own.get("rules")] == ["Big Box"]
    keys(review, "Control+z", "Control+z")
    expect(review.locator(".line-title").nth(1)).to_have_text("Bigbox Store")


def test_one_click_files_the_transfers_that_are_not_set_apart(review, own):
    for amount in ("80", "25", "9"):
        own.add("PAID OUT", 1, amount=f"-{amount}", account="Giro")
        own.add("PAID IN", 1, amount=amount, account="Visa")
    review.reload()
    expect(review.locator(".line-title").first).to_have_text("Giro → Visa")

    press(review, "3 transfers of Giro → Visa")
    review.get_by_role("button", name="Not a transfer").first.click()
    press(review, "File 2 transfers")

    settled(review)
    assert own.labels("PAID") == [(None,)] * 2 + [("Transfers",)] * 4
    assert [row["kind"] for row in own.get("categories") if "Tr" in row["name"]] == ["transfer"]


def test_on_a_phone_the_strip_stays_put_targets_are_large_and_the_end_is_seen(review, own):
    review.set_viewport_size(PHONE)
    fuel = review.locator(".dock").get_by_role("button", name="Fuel")
    place = fuel.bounding_box()

    fuel.click()

    settled(review)
    assert fuel.bounding_box() == place
    targets = review.locator("#review :is(button, a, label, [type=text]):visible")
    sizes = [(each.inner_text(), each.bounding_box()) for each in targets.all()]
    assert [text for text, box in sizes if min(box["width"], box["height"]) < 44] == []
    for _ in range(2):
        settled(review).mouse.wheel(0, 2000)
        fuel.click()
    expect(review.get_by_text("Nothing is left to sort.")).to_be_in_viewport()
