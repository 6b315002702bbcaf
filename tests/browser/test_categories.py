"""The list of categories, their confirmations, and the totals that depend on their kinds."""

from playwright.sync_api import expect

from tests.browser.steps import act, press

LIST = "/admin/categories/category/"


def add(own, name, amounts=(), **fields):
    pk = own.api.post("/categories", json={"name": name, **fields}).raise_for_status().json()["id"]
    for amount in amounts:
        own.add(name, 1, category_id=pk, amount=amount)
    return pk


def test_a_filtered_list_shows_each_child_with_its_own_parent(own):
    add(own, "Food", ["-4"], kind="expense")
    add(own, "Rent", ["-600"], parent_id=add(own, "Home"), kind="expense")
    add(own, "Pets")
    names = own.page.locator(".field-category")

    own.page.goto(f"{LIST}?kind=expense")
    expect(names).to_have_text(["Food", "Home › Rent"])
    expect(own.page.locator(".branch")).to_have_count(0)

    own.page.goto(LIST)
    own.page.get_by_role("link", name="Unused").click()
    expect(names).to_have_text(["Pets"])


def test_a_merge_says_what_the_chosen_survivor_would_change(own):
    add(own, "Food", ["-4", "-5"], kind="expense")
    add(own, "Moves", ["-400"], kind="transfer")
    own.page.goto(LIST)
    act(own.page, "Merge")
    effects = own.page.locator(".effects:visible")

    expect(effects).to_have_text("1 entry will count as spending, and no longer as a transfer.")
    own.page.get_by_role("radio", name="Moves has").check()
    expect(effects).to_have_text("2 entries will count as a transfer, and no longer as spending.")


def test_totals_mend_a_missing_kind_in_one_click_and_download_their_table(own):
    add(own, "Shopping", ["-120", "41.87"])
    own.page.goto("/admin/entries/entry/totals/")
    expect(own.page.locator(".miscounted")).to_contain_text("41.87 USD of money in")

    press(own.page, "Give it this kind")

    expect(own.page.locator(".figures .amount")).to_have_text(["78.13 USD"])
    with own.page.expect_download() as download:
        own.page.get_by_role("link", name="Download this table").click()
    assert '"Shopping","",78.13,78.13' in download.value.path().read_text()
