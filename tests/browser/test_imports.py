"""Three accounts' statements, month after month, with every action counted."""

from playwright.sync_api import expect

from tests.browser.importing import choose_files, previewed
from tests.browser.steps import PHONE, press
from tests.browser.test_first_statement import Person
from tests.imports.statements import ofx, ofx_row


def giro(month):
    """Its dates fit two orders, and nobody could guess what its last column holds."""
    rows = (
        f"0{day}/0{each}/2024;{shop};-{amount};Home"
        for each in range(max(month - 1, 1), month + 1)
        for day, shop, amount in ((7, "OTTER FUEL", "31,20"), (9, "QUILL BOOKS", "8,45"))
    )
    return "\n".join(["Date;Description;Amount;Topf", *rows])


def card(month):
    """Its purchases are positive, and one of the last month's sounds like income."""
    last = "Motel deposit" if month == 3 else "Baker"
    return f"Posted,Payee,Amount\n2024-0{month}-14,Ferry,8.40\n2024-0{month}-20,{last},60.00\n"


def savings(month):
    return ofx(ofx_row("5.00", f"<FITID>{month}<NAME>Interest", "INT", f"20240{month}28"))


def month_of_files(month):
    return {"giro.csv": giro(month), "card.csv": card(month), "savings.ofx": savings(month)}


def file(page, name):
    return page.locator(".files > form").filter(has=page.get_by_text(name, exact=True))


def start_month(page, month):
    page.goto("/admin/")
    person = Person(page)
    person.follow("Import a statement")
    person.actions += 1
    choose_files(page, month_of_files(month))
    previewed(page)
    return person


def finish_month(person):
    previewed(person.page)
    with person.page.expect_navigation():
        person.press("Import 3 files")
    expect(person.page.locator(".messagelist li")).to_have_count(3)
    return person.actions


def stored(own):
    entries = own.get("entries")
    return sorted((e["account"], e["date"], e["description"], e["amount"]) for e in entries)


def test_three_layouts_are_explained_once_and_then_take_three_actions_a_month(own):
    page = own.page
    person = start_month(page, 1)
    person.click(file(page, "giro.csv").get_by_label("Day first"))
    for name, label, answer in (
        ("giro.csv", "Column Topf", "Tags"),
        ("card.csv", "Signs", "Turn every sign"),
    ):
        previewed(page)
        person.actions += 1
        file(page, name).get_by_label(label).select_option(label=answer)
    for name, account in ("giro.csv", "Giro"), ("card.csv", "Visa"):
        previewed(page)
        person.actions += 1
        file(page, name).get_by_label("Account:").press_sequentially(f"{account}\n")
    actions = [finish_month(person)]

    for month in (2, 3):
        person = start_month(page, month)
        expect(page.locator(".file-account")).to_have_text(["Giro", "Visa", "4711"])
        expect(file(page, "giro.csv").locator(".file-rows")).to_have_text("2 new, 2 skipped")
        expect(page.locator(".file[open], .badge.bad")).to_have_count(0)
        actions.append(finish_month(person))

    assert actions == [8, 3, 3]
    assert len(own.get("entries", tags="Home")) == 6
    assert stored(own) == sorted(
        row
        for month in (1, 2, 3)
        for row in (
            ("Giro", f"2024-0{month}-07", "OTTER FUEL", "-31.20"),
            ("Giro", f"2024-0{month}-09", "QUILL BOOKS", "-8.45"),
            ("Visa", f"2024-0{month}-14", "Ferry", "-8.40"),
            ("Visa", f"2024-0{month}-20", "Motel deposit" if month == 3 else "Baker", "-60.00"),
            ("4711", f"2024-0{month}-28", "Interest", "5.00"),
        )
    )


def test_nothing_is_imported_while_a_file_has_a_question(own):
    page = own.page
    page.set_viewport_size(PHONE)
    page.goto("/admin/entries/import/add/")
    choose_files(page, {"savings.ofx": savings(1), "giro.csv": giro(1)})

    press(page, "Import 2 files")
    expect(page.get_by_role("status")).to_contain_text("giro.csv needs your attention")
    assert stored(own) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]

    press(page, "Remove giro.csv")
    with page.expect_navigation():
        press(page, "Import")
    assert stored(own) == [("4711", "2024-01-28", "Interest", "5.00")]


def test_a_dropped_file_gets_the_account_that_is_typed_just_before_import(own):
    own.page.goto("/admin/entries/import/add/")
    dropped = own.page.evaluate_handle("""() => {
        const data = new DataTransfer();
        data.items.add(new File(["Date,Description,Amount\\n2024-01-14,Tea,-2.00"], "bank.csv"));
        return data;
    }""")
    own.page.dispatch_event(".drop-zone", "drop", {"dataTransfer": dropped})

    own.page.get_by_label("Account:").press_sequentially("Purse")
    with own.page.expect_navigation():
        press(own.page, "Import")

    assert stored(own) == [("Purse", "2024-01-14", "Tea", "-2.00")]


def test_a_lost_answer_neither_denies_the_import_nor_repeats_it(own):
    page = own.page
    page.goto("/admin/entries/import/add/")
    choose_files(page, {"savings.ofx": savings(1)})
    previewed(page)
    page.evaluate("""() => {
        const send = fetch;
        let toLose = 2;
        window.fetch = async (...request) => {
            const answer = await send(...request);
            if (toLose-- > 0) throw new TypeError("Failed to fetch");
            return answer;
        };
    }""")

    press(page, "Import")
    expect(page.get_by_role("alert")).to_contain_text("it may or may not have been imported")
    with page.expect_navigation():
        press(page, "Import")

    expect(page.locator(".messagelist li")).to_contain_text(['Imported 1 entry from "savings.ofx"'])
    assert len(own.get("imports")) == 1
