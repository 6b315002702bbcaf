import shlex

from playwright.sync_api import expect

from tests.browser.importing import upload
from tests.browser.steps import act, go_to, log_in, pick, press


def row(page, text):
    return page.get_by_role("row").filter(has=page.get_by_text(text, exact=True))


def test_log_in_and_out(visitor, demo):
    visitor.goto("/")
    visitor.get_by_role("link", name="Admin").click()
    visitor.get_by_label("Email").fill(demo[0])
    visitor.get_by_label("Password").fill("wrong")
    press(visitor, "Log in")
    expect(visitor.locator(".errornote")).to_contain_text("correct email and password")

    log_in(visitor, *demo)
    expect(visitor.get_by_role("heading", level=1)).to_have_text("Demo")

    press(visitor, "Log out")
    expect(visitor.get_by_role("heading", level=1)).to_have_text("Logged out")
    visitor.goto("/admin/tags/tag/")
    expect(visitor.get_by_label("Password")).to_be_visible()


def test_make_a_tag_with_a_colour_an_icon_and_a_page(page):
    go_to(page, "Tags")
    page.get_by_role("link", name="Add tag").click()
    page.wait_for_load_state()
    page.get_by_label("Name:").fill("Dog")
    pick(page, "Folder", "box", "Boxes")
    press(page, "Use #6471eb")
    page.get_by_label("Icon:").fill("sail")
    press(page, "sailboat")
    preview = page.get_by_role("img", name="How the tag will look")
    expect(preview).to_have_css("--color", "#6471eb")
    expect(preview.locator("svg")).to_be_visible()
    for kind, text in (("callout", "Mind the <mast>"), ("text", "Ropes"), ("heading", "Inside")):
        press(page, f"Add {kind}")
        page.keyboard.type(text)
    page.get_by_label("Move block up").last.click()
    page.get_by_label("Style of callout").first.select_option("warning")
    page.get_by_label("Bold").last.check()
    page.get_by_label("Who can read its page").select_option("public")

    press(page, "Save")
    expect(page.locator("#id_name_error")).to_have_text("Name has already been taken.")
    page.get_by_label("Name:").fill("Sailing")
    press(page, "Save")

    expect(row(page, "Sailing")).to_contain_text("Boxes")
    chip = row(page, "Sailing").locator(".chip")
    expect(chip).to_have_css("--color", "#6471eb")
    chip.click()
    expect(page.get_by_label("Icon:")).to_have_value("sailboat")
    page.context.clear_cookies()
    page.get_by_role("link", name="Open its page").click()
    expect(page.locator("main > [id]")).to_have_text(["Warning Mind the <mast>", "Inside", "Ropes"])
    expect(page.locator("strong")).to_have_text("Ropes")


def test_merge_and_undo(page):
    go_to(page, "Duplicates")
    twins = page.locator(".twins", has_text="Meetings")
    before = twins.inner_text()
    twins.get_by_role("button", name="Merge").click()
    page.get_by_role("radio", name="Meetings has").check()
    press(page, "Merge")
    expect(page.locator(".messagelist")).to_contain_text('Merged tag "Meeting" into "Meetings"')
    expect(twins).to_have_count(0)

    press(page, "Undo")

    expect(twins).to_have_text(before, use_inner_text=True)


def test_back_after_a_merge_does_not_ask_to_send_a_form_again(own):
    own.add("ELM GARAGE", 1, tag_names=["car", "cars"], create_tags=True)
    own.page.goto("/admin/tags/tag/")
    act(own.page, "Merge")
    with own.page.expect_navigation():
        press(own.page, "Merge")

    answer = own.page.go_back()

    assert (answer.request.method, answer.status) == ("GET", 200)
    expect(own.page.locator("#result_list .chip")).to_have_count(1)


def test_import_a_file_and_read_its_totals(page):
    upload(
        page,
        "Date,Description,Amount,Tags\n"
        "01/02/2020,Ferry,-30.00,Norway\n03/04/2020,Cabin,-90.00,Norway\n",
    )
    page.get_by_label("Day first").click()
    expect(page.locator(".as-read")).to_contain_text("2020-02-01")
    press(page, "Import")
    expect(page.locator(".messagelist")).to_contain_text('Imported 2 entries from "bank.csv"')

    go_to(page, "Totals")
    press(page, "Filters")
    page.get_by_label("Tag query").fill("norway")
    page.get_by_label("From").fill("2020-02-01")
    page.get_by_label("To", exact=True).fill("2020-04-30")
    press(page, "Show")

    expect(page.locator(".chart .name b")).to_have_text(["Feb", "Mar", "Apr"])
    expect(page.locator("[data-measure=spending]")).to_contain_text("120.00 USD")
    small, _, large = (bar.bounding_box() for bar in page.locator(".bar:not(.beside)").all())
    assert round(large["height"] / small["height"], 1) == 3
    page.locator(".totals tfoot").get_by_role("link", name="90").click()
    expect(page.locator(".field-text")).to_have_text(["Cabin"])


def test_tag_entries_in_bulk_and_undo_it_in_the_history(page):
    page.goto("/admin/entries/entry/?q=Essentials")
    count = page.locator(".sums").inner_text().split()[0]
    page.locator("#action-toggle").check()
    press(page, "Select all that match")
    act(page, "Add or remove tags", count=0)
    pick(page, "Tags to add", "misc", "Misc")
    press(page, "Change")
    expect(row(page, "Misc")).to_have_count(50)

    go_to(page, "History")
    summary = f'Updated {count} entries: added tag "Misc"'
    press(page, f"Undo: {summary}")

    expect(row(page, summary)).to_contain_text("Undone")


def test_a_rule_shows_its_matches_as_it_is_typed(page):
    page.goto("/admin/entries/rule/add/")
    page.get_by_label("Description contains").fill("BIRTHDAY CAKE")
    expect(page.locator(".matches")).to_contain_text("It matches 1 entry")
    pick(page, "If category", "fli", "Flights")
    expect(page.locator(".matches")).to_contain_text("It matches 0 entries")


def test_make_a_key_use_it_and_revoke_it(page, server):
    go_to(page, "Keys")
    page.get_by_role("link", name="Add key").click()
    page.get_by_label("Name:").fill("Phone")
    press(page, "Save")
    page.wait_for_url("**/change/")
    press(page, "Copy the command")
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    _, url, _, header = shlex.split(page.evaluate("navigator.clipboard.readText()"))
    secret = header.removeprefix("X-Api-Key: ")

    with server.api(secret) as api:
        assert "Lisbon" in [tag["name"] for tag in api.get(url).json()]
        page.reload()
        assert secret not in page.content()
        press(page, "Revoke")
        expect(page.get_by_role("heading", level=1)).to_have_text("Revoke 1 key?")
        press(page, "Revoke")
        expect(page.get_by_role("row", name="Phone")).to_contain_text("Revoked")
        assert api.get(url).status_code == 401


def test_the_api_docs_load(visitor):
    visitor.goto("/api/docs")
    expect(visitor.get_by_text("/api/v1/totals", exact=True)).to_be_visible()
