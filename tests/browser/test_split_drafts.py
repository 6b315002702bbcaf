"""The page that splits an entry keeps its parts through Back."""

from playwright.sync_api import expect

from tests.browser.steps import press


def test_the_parts_outlast_back_until_they_are_saved(own):
    page = own.page
    own.add("ELM GARAGE", 1, category="Fuel", amount="-50")
    page.goto(f"/admin/entries/entry/{own.get('entries')[0]['id']}/split/")
    press(page, "Add a part")
    page.keyboard.type("7,5")
    page.get_by_role("combobox", name="Category").last.click()
    page.keyboard.type("Snacks\n")
    expect(page.locator(".part").last).to_contain_text("Snacks")
    page.get_by_label("Remove this part").nth(1).click()
    page.get_by_role("link", name="Cancel").click()
    page.wait_for_url("**/change/")

    page.go_back()

    expect(page.get_by_role("status")).to_have_text("−42.50 USD is left, which part 1 takes.")
    expect(page.get_by_role("combobox", name="Category")).to_contain_text(["Fuel", "Snacks"])
    with page.expect_navigation():
        press(page, "Split")
    parts = [(entry["amount"], entry["category"]["name"]) for entry in own.get("entries")]
    assert parts == [("-7.50", "Snacks"), ("-42.50", "Fuel")]

    page.go_back()

    expect(page.get_by_role("status")).to_have_text("−42.50 USD is left.")
    expect(page.get_by_label("Amount").last).to_have_value("")
