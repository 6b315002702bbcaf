"""The list of entries and an entry's form."""

from playwright.sync_api import expect

from tests.browser.steps import PHONE, act, press

LIST = "/admin/entries/entry/"


def test_a_name_typed_into_a_cell_and_entered_at_once_is_saved(own):
    own.add("ELM GARAGE", 1, category="Coffee", tag_names=["car"], create_tags=True)
    own.page.goto(LIST)

    for cell, typed in {"Category": "Repairs", "Tags": "van"}.items():
        own.page.get_by_role("button", name=f"{cell} of ELM").click()
        expect(own.page.locator(".select2-search__field")).to_be_focused()
        own.page.keyboard.type(f"{typed}\n")
        expect(own.page.locator("[data-editable-cells]")).to_contain_text(typed)

    assert own.labels("ELM") == [("Repairs", "car", "van")]


def test_a_name_that_is_typed_and_not_chosen_clears_no_category(own):
    own.add("ELM GARAGE", 2, category="Fuel")
    own.page.goto(LIST)
    act(own.page, "Set the category")

    own.page.get_by_role("combobox", name="Category").click()
    own.page.keyboard.type("Repairs")
    own.page.keyboard.press("Escape")
    press(own.page, "Change")

    expect(own.page.locator(".errorlist")).to_contain_text("Either choose the category")
    assert own.labels("ELM") == [("Fuel",)] * 2


def test_the_form_suggests_and_a_double_click_saves_once(own):
    own.add("KESTREL BEANS", 3, category="Coffee", tag_names=["treat"], create_tags=True)
    own.page.goto(f"{LIST}add/")

    own.page.get_by_label("Date:").fill("2024-03-05")
    own.page.get_by_label("Description").fill("Kestrel Beans again")
    own.page.get_by_role("button", name="Coffee").click()
    press(own.page, "Add the tag treat")
    own.page.get_by_role("button", name="Save", exact=True).dblclick()

    expect(own.page.locator(".messagelist")).to_contain_text("added successfully")
    assert own.labels("again") == [("Coffee", "treat")]


def test_a_phone_shows_the_first_entry_and_its_amount_without_scrolling(own):
    own.add("ELM GARAGE AND COACHWORKS OF NORTHFIELD", 3, category="Fuel", account="Card")
    own.page.set_viewport_size(PHONE)
    own.page.goto(LIST)

    amount = own.page.locator(".field-quantity").first.bounding_box()
    assert amount["y"] < PHONE["height"] / 2
    assert amount["x"] + amount["width"] < PHONE["width"]

    for button, folded in {"Filters": "#more-filters", "Menu": "#menu"}.items():
        expect(own.page.locator(folded)).to_be_hidden()
        press(own.page, button)
        expect(own.page.locator(folded)).to_be_visible()
