"""What the review page's script does."""

import pytest
from playwright.sync_api import expect

from tests.browser.steps import press, settled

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
    assert [rule["words"] for rule in own.get("rules")] == [["BIGBOX STORE"]]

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


def test_a_refused_name_says_why_and_its_line_waits(review, own):
    box = line(review, "Inkwell Books").get_by_role("combobox")
    box.fill("TV")

    keys(review, "Enter")

    expect(review.get_by_role("status")).to_contain_text("too short")
    expect(box).to_be_focused()
    assert own.labels("INKWELL") == [(None,)] * 2
