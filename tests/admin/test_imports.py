import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from core import limits
from entries.models import Import
from entries.models.labels import ACCOUNT
from entries.services.labels import rename_label
from imports.models import ImportProfile
from tests.admin.everything import stored
from tests.imports.statements import ofx, ofx_row

HEADER = "Date,Description,Amount,Tags\n"
TEA = HEADER + "2024-01-02,Tea,-3.50,\n"


@pytest.fixture
def form(editor):
    return editor.get("entries/import/add/")


def send(page, text, **answers):
    file = SimpleUploadedFile("bank.csv", text.encode())
    return page.submit(page.one("#upload"), file=file, **answers)


def line(page):
    return page.one(".file").all("summary")[0].text


def facts(page):
    return dict(zip(page.texts("dt"), page.texts("dd"), strict=True))


def columns(page):
    return [field for [field] in page.one(".as-written").values().values()]


def first_row(page):
    return page.one(".as-read").one("tbody").all("tr")[0].texts("td")


def test_a_preview_stores_nothing_and_a_confirmed_import_can_be_undone(form, api):
    text, before = HEADER + "2024-01-02,Tea,-3.50,Drinks\n2024-01-09,Pay,9.00,\n", stored()

    preview = send(form, text, source="Giro")
    assert line(preview).startswith(
        "bank.csv Giro Jan 2 – Jan 9, 2024 2 new, 0 skipped 9.00 USD in 3.50 USD out New layout"
    )
    assert facts(preview)["New tags"] == "Drinks"
    assert columns(preview) == ["date", "description", "amount", "tags"]
    assert first_row(preview) == ["2024-01-02", "Tea", "-3.50 USD", "Giro", "Drinks", "Tea"]
    assert stored() == before

    done = send(preview, text, confirm="yes")
    assert done.message == 'Imported 2 entries from "bank.csv". Undo'
    assert "Giro Jan 2 – Jan 9, 2024 0 new, 2 skipped" in line(send(form, text))

    done.undo().submit()
    assert (api.entries(), api.tags(), list(ImportProfile.objects.all())) == ([], {}, [])


@pytest.mark.parametrize(("order", "day"), [("dmy", "2024-04-03"), ("mdy", "2024-03-04")])
def test_the_order_of_dates_is_asked_once(form, api, order, day):
    text = HEADER + "01/02/2024,Tea,-3.50,\n"

    question = send(form, text, confirm="yes")
    assert question.one(".asked").text.endswith("can be read in more than one order.")
    assert [box.attrs["value"] for box in question.one(".question").all("input")] == ["dmy", "mdy"]
    assert api.entries() == []

    send(send(question, text, date_order=order), text, confirm="yes")
    later = send(form, HEADER + "03/04/2024,Bus,-2.00,\n")
    assert (first_row(later)[0], "open" in later.one(".file").attrs) == (day, False)


def test_unknown_columns_are_picked_over_the_files_own_rows(form, api):
    text = "aa,bb,cc,dd\n2024-01-02,2024-05-06,Tea,-3.50\n"
    question = send(form, text)
    assert question.one(".as-written").texts("td") == ["2024-01-02", "2024-05-06", "Tea", "-3.50"]

    preview = send(question, text, column_2="date", column_3="description", column_4="amount")
    send(preview, text, confirm="yes")

    assert [(e["date"], e["description"]) for e in api.entries()] == [("2024-05-06", "Tea")]


def test_a_field_moves_to_another_column_and_a_column_can_be_left_unused(form):
    text = "Date,Description,Reference,Amount,Tags\n2024-01-02,Card A81,Otter Fuel,-3.50,x\n"

    moved = send(send(form, text), text, column_3="description")
    unused = send(moved, text, column_5="")

    assert columns(unused)[2:] == ["description", "amount", ""]
    assert first_row(unused)[1] == "Otter Fuel"
    assert "New tags" in facts(moved)
    assert "New tags" not in facts(unused)


@pytest.mark.parametrize(
    ("text", "answers"),
    [
        ("Apples\nPears\n", ["Tag from column 1", "Category from column 1"]),
        ("Date;Amount\n2024-03-04;1,234\n", ["A point: 1,234.56", "A comma: 1.234,56"]),
    ],
)
def test_each_answer_to_a_closed_question_leads_to_a_preview(form, text, answers):
    question = send(form, text)
    assert question.one(".question").texts("label") == answers
    for box in question.one(".question").all("input"):
        preview = send(question, text, **{box.attrs["name"]: box.attrs["value"]})
        assert send(preview, text).all(".ready")


def test_two_accounts_of_one_layout_are_asked_about_by_name(form, api):
    for account in ("Giro", "Visa"):
        send(form, TEA.replace("Tea", account), source=account, confirm="yes")

    question = send(form, TEA)
    assert question.one(".question").texts("label") == ["Giro", "Visa", "Or another account:"]
    send(send(question, TEA, profile="Visa"), TEA, confirm="yes")

    assert api.descriptions(account="Visa") == ["Tea", "Visa"]


def test_a_column_that_the_bank_has_renamed_is_asked_about_and_the_rest_is_kept(form, api):
    send(form, HEADER + "2024-01-05,Bus,2.00,\n", source="Visa", negate="true", confirm="yes")
    text = "Date,Description,Billed,Tags\n2024-02-02,Tea,3.50,\n"

    question = send(form, text, source="Visa")
    assert 'lacks "Amount", and has "Billed"' in question.one(".asked").text
    assert question.one(".as-written").texts("span") == ["Date", "Description", "Billed", "Tags"]
    assert columns(question) == ["date", "description", "", "tags"]

    send(send(question, text, column_3="amount"), text, confirm="yes")

    assert [entry["amount"] for entry in api.entries(account="Visa")] == ["-3.50", "-2.00"]
    assert ImportProfile.objects.count() == 1


def test_a_file_is_not_imported_in_another_way_than_it_was_previewed(form, api):
    preview = send(form, TEA)
    send(form, HEADER + "2024-01-05,Bus,2.00,\n", source="Visa", negate="true", confirm="yes")

    again = send(preview, TEA, confirm="yes")

    assert "has not been imported yet" in again.one(".notice").text
    assert (first_row(again)[2], api.descriptions()) == ("3.50 USD", ["Bus"])


def test_a_file_does_not_go_to_an_account_that_its_preview_did_not_show(form, api):
    preview = send(form, TEA)
    send(form, HEADER + "2024-01-05,Bus,-2.00,\n", source="Visa", confirm="yes")

    again = send(preview, TEA, confirm="yes")

    assert "has not been imported yet" in again.one(".notice").text
    assert (again.one(".file-account").text, api.descriptions()) == ("Visa", ["Bus"])


def test_a_known_profile_that_has_changed_since_the_preview_is_previewed_again(form, api):
    send(form, HEADER + "2024-01-05,Bus,-2.00,\n", source="Visa", confirm="yes")
    preview = send(form, TEA)
    api.patch(f"/import_profiles/{ImportProfile.objects.get().pk}", {"negate": True}).expect(200)

    again = send(preview, TEA, confirm="yes")
    assert (first_row(again)[2], api.descriptions()) == ("3.50 USD", ["Bus"])

    send(again, TEA, confirm="yes")
    assert api.descriptions() == ["Bus", "Tea"]


def test_a_file_that_is_confirmed_twice_is_imported_once(form):
    preview = send(form, TEA)

    _, second = (send(preview, TEA, confirm="yes") for _ in range(2))

    assert second.message == 'Imported 1 entry from "bank.csv". Undo'
    assert Import.objects.count() == 1


def test_a_bad_row_is_named_and_can_be_left_out(form, editor, api):
    text = TEA + "2024-01-03,Cake,lots,\n"
    question = send(form, text)
    assert question.one(".asked").text == 'Line 3, column "Amount": "lots" is not a number.'

    preview = send(question, text, skip_invalid="on")
    assert "Line 3" in preview.one(".warnings").text

    send(preview, text, confirm="yes")
    report = editor.get("entries/import/").follow("bank.csv")
    assert "Line 3" in report.text
    assert "Amount from: Amount" in report.one(".field-how_it_was_read").text
    assert api.descriptions() == ["Tea"]


def test_a_row_that_was_left_out_can_be_kept(form, api):
    text = ofx(ofx_row(), ofx_row(kind="HOLD", more="<NAME>Hotel"))
    preview = send(form, text)
    assert (
        preview.one(".warnings").text == "Transaction 2 was left out: it is still pending. Keep it"
    )

    send(send(preview, text, keep_lines="2"), text, confirm="yes")

    assert api.descriptions() == ["Ferry", "Hotel"]


@pytest.mark.parametrize(
    ("name", "value", "problem"),
    [
        ("currency", "ABC", "Currency"),
        ("encoding", "x", "Encoding must be a text encoding"),
        ("columns", "date", "must be a JSON object"),
        ("column_1", "x", "unknown field"),
        ("skip_lines", "x", "line"),
        ("kind:Food", "x", "Kinds must be"),
    ],
)
def test_a_bad_option_is_named(form, name, value, problem):
    [error] = send(form, TEA, **{name: value}).errors.values()

    assert problem in error


def test_a_file_that_is_missing_unreadable_or_too_large(form, monkeypatch):
    assert list(form.submit().errors.values()) == ["This field is required."]
    assert "damaged workbook" in send(form, "PK\x03\x04\x00\x00 no").one(".errorlist").text
    monkeypatch.setattr(limits, "IMPORT_BYTES", 10)
    assert send(form, "x" * 2 * limits.MIB).status == 413


def test_likely_doubles_stand_beside_their_entries_and_are_left_out_one_by_one(form, api):
    api.entry("Green tea", date="2024-01-01", amount="-3.50")
    api.entry("Bus", date="2024-01-03", amount="-2")
    text = TEA + "2024-01-03,City bus,-2.00,\n"

    preview = send(form, text)
    assert preview.one(".doubles").texts("td")[:2] == [
        "Tea 2024-01-02 · -3.50 USD",
        "Green tea 2024-01-01 · -3.50 USD",
    ]
    ticked = send(preview, text, skip_lines="2")
    assert "1 new, 1 skipped" in line(ticked)
    assert "0 new, 2 skipped" in line(send(ticked, text, skip_similar="on"))

    send(ticked, text, confirm="yes")
    assert api.descriptions() == ["Bus", "City bus", "Green tea"]


def test_the_preview_shows_what_rules_will_do(form, api):
    rule = {"name": "Drinks", "words": ["tea"], "set_category_id": api.category("Cafés")["id"]}
    api.post("/rules", rule | {"add_tag_ids": [api.tag("hot")["id"]]}).expect(201)

    preview = send(form, TEA + "2024-01-03,Bus,-2.00,\n")

    assert facts(preview)["Rules"] == "“Drinks” matches 1 new entry"
    assert first_row(preview)[3:5] == ["Cafés", "hot"]


def test_a_new_categorys_kind_is_shown_and_can_be_changed(form, api):
    text = "Date,Description,Amount,Category\n2024-01-02,Pot,-9,Savings\n2024-01-03,Job,5,Pay\n"
    preview = send(form, text)
    kinds = preview.one(".new-categories").all("select")
    assert [kind.texts("option")[0] for kind in kinds] == ["Expense", "Income"]

    send(send(preview, text, **{"kind:Savings": "transfer"}), text, confirm="yes")

    assert [row["kind"] for row in api.categories().values()] == ["income", "transfer"]


@pytest.mark.parametrize(
    ("last_row", "negate", "before", "after"),
    [
        ("Books,18.50", "true", "30.00 USD", "-30.00 USD"),
        ("PAYMENT - THANK YOU,-100.00", "false", "-30.00 USD", "30.00 USD"),
    ],
)
def test_a_doubt_about_signs_is_settled_beside_its_warning(form, last_row, negate, before, after):
    text = f"Date,Description,Amount,Card No.\n2024-04-01,Fuel,30.00,1\n2024-04-03,{last_row},1\n"
    preview = send(form, text)
    [control] = preview.one(".warnings").all("select", "input")
    assert before in first_row(preview)

    mended = send(preview, text, **{control.attrs["name"]: control.attrs.get("value", negate)})

    assert after in first_row(send(mended, text))


@pytest.mark.parametrize(("balance", "said"), [("51.50", "Balances agree"), ("40", "do not agree")])
def test_the_preview_says_whether_the_balances_agree(form, balance, said):
    rows = "2024-03-01,Bus,-1.00,100.00", "2024-03-02,Fuel,-30.00,70.00", "2024-03-03,Books,-18.50"
    text = "\n".join(["Date,Description,Amount,Balance", *rows]) + f",{balance}\n"

    assert said in send(form, text).one(".file").text


def test_a_profile_is_listed_renamed_and_deleted(form, editor):
    send(form, TEA, source="Giro", confirm="yes")
    profile = ImportProfile.objects.get()
    rename_label(profile.family_id, ACCOUNT, "Giro", "Joint")

    assert "Date from: Date" in editor.open(profile).text
    listed = editor.change(profile, name="Our bank")
    assert (listed.column("name"), listed.column("account")) == (["Our bank"], ["Joint"])
    editor.act("delete_selected", profile).submit()
    assert (ImportProfile.objects.count(), Import.objects.get().profile) == (0, None)


def test_an_import_ends_at_what_it_left_to_review_or_else_at_what_it_added(form):
    sorted_row = "Date,Description,Amount,Category\n2024-01-05,Bus,-2.00,Travel\n"

    urls = [send(form, text, confirm="yes").url for text in (TEA, sorted_row, TEA + "\n")]

    first, second, _ = Import.objects.order_by("pk")
    assert urls == [
        f"/admin/entries/entry/review/?family={first.family_id}&import_id={first.pk}",
        f"/admin/entries/entry/?family={first.family_id}&import_id={second.pk}",
        f"/admin/entries/import/?family={first.family_id}",
    ]


def test_the_undo_of_an_import_asks_first_with_the_counts(form, api):
    both = "2024-01-03,Bus,-2,\n"
    first = send(form, HEADER + "2024-01-01,Tea,-3,Hot\n2024-01-02,Jam,-4,\n" + both, confirm="yes")
    send(form, HEADER + both, confirm="yes")
    api.patch(f"/entries/{api.entries(search='Jam')[0]['id']}", {"notes": "Plum"}).expect(200)

    question = first.undo()
    assert question.one(".chosen").texts("li") == [
        "2 entries will be deleted. 1 of them has been changed since the import.",
        "1 entry will stay, because another import also had it.",
        "1 tag that nothing else uses will be deleted.",
    ]
    assert len(api.entries()) == 3

    done = question.submit()
    assert done.message.startswith('Undid the import of "bank.csv": deleted 2 entries, and kept 1')
    assert api.descriptions() == ["Bus"]
    done.undo()
    assert api.descriptions() == ["Bus", "Jam", "Tea"]
