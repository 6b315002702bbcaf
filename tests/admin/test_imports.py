import pytest
from django.contrib.admin import site
from django.core.files.uploadedfile import SimpleUploadedFile

from core import limits
from entries.models import Import
from tests.admin.everything import stored

HEADER = "Date,Description,Amount,Tags\n"


@pytest.fixture
def form(editor):
    return editor.get("entries/import/add/")


def send(page, text, **answers):
    return page.submit(file=SimpleUploadedFile("bank.csv", text.encode()), **answers)


def facts(page):
    return dict(zip(page.texts("dt"), page.texts("dd"), strict=True))


def test_a_preview_stores_nothing_and_a_confirmed_import_can_be_undone(form, api):
    text, before = HEADER + "2024-01-02,Tea,-3.50,Drinks\n", stored()

    preview = send(form, text)
    assert facts(preview)["Format"] == "generic"
    assert facts(preview)["Rows"] == "1, of which 1 new and 0 skipped"
    assert facts(preview)["New tags"] == "Drinks"
    assert "Amount → amount" in facts(preview)["Columns"]
    assert preview.one(".preview").texts("td") == ["2024-01-02", "Tea", "-3.50 USD", "Drinks"]
    assert stored() == before

    done = send(preview, text, confirm="yes")
    assert done.message == 'Imported 1 entry from "bank.csv". Undo'
    assert facts(send(form, text))["Rows"] == "1, of which 0 new and 1 skipped"

    done.undo().submit()
    assert (api.entries(), api.tags()) == ([], {})


@pytest.mark.parametrize(("order", "day"), [("dmy", "2024-02-01"), ("mdy", "2024-01-02")])
def test_the_order_of_dates_is_asked_and_the_answer_kept(form, api, order, day):
    text = HEADER + "01/02/2024,Tea,-3.50,\n"

    question = send(form, text, confirm="yes")
    assert question.one(".asked").text.endswith("can be read in more than one order.")
    assert [box.attrs["value"] for box in question.one(".question").all("input")] == ["dmy", "mdy"]
    assert api.entries() == []

    send(send(question, text, date_order=order), text, confirm="yes")
    assert [entry["date"] for entry in api.entries()] == [day]


def test_unknown_columns_are_picked_from_the_files_own(form, api):
    text = "aa,bb,cc,dd\n2024-01-02,2024-05-06,Tea,-3.50\n"
    question = send(form, text)
    assert question.one("#id_column_date").texts("option")[1:-1] == ["aa", "bb", "cc", "dd"]

    preview = send(question, text, column_date="#2", column_description="#3", column_amount="#4")
    send(preview, text, confirm="yes")

    assert [(e["date"], e["description"]) for e in api.entries()] == [("2024-05-06", "Tea")]


@pytest.mark.parametrize(
    ("text", "answers"),
    [
        ("Apples\nPears\n", ["Tag from column 1", "Category from column 1"]),
        ("Date;Amount\n2024-03-04;1,234\n", ["A point: 1,234.56", "A comma: 1.234,56"]),
    ],
)
def test_each_answer_to_a_closed_question_leads_to_a_preview(form, text, answers):
    question = send(form, text)
    assert question.one(".question").texts("label")[-2:] == answers
    for box in question.one(".question").all("input"):
        assert send(question, text, **{box.attrs["name"]: box.attrs["value"]}).all(".preview")


def test_a_bad_row_is_named_and_can_be_left_out(form, editor, api):
    text = HEADER + "2024-01-02,Tea,-3.50,\n2024-01-03,Cake,lots,\n"
    question = send(form, text)
    assert question.one(".asked").text == 'Line 3, column "Amount": "lots" is not a number.'

    preview = send(question, text, skip_invalid="on")
    assert "Line 3" in preview.one(".warnings").text

    send(preview, text, confirm="yes")
    report = editor.get("entries/import/").follow("bank.csv")
    assert "Line 3" in report.text
    assert api.descriptions() == ["Tea"]


@pytest.mark.parametrize(
    ("name", "value"),
    [("currency", "ABC"), ("encoding", "x"), ("columns", "date"), ("columns", "size = Date")],
)
def test_a_bad_option_shows_beside_its_field(form, name, value):
    page = send(form, HEADER + "2024-01-02,Tea,-3.50,\n", **{name: value})
    assert list(page.errors) == [name]
    assert not page.all("details")


def test_a_file_that_is_missing_unreadable_or_too_large(form, monkeypatch):
    assert list(form.submit().errors) == ["file"]
    assert list(send(form, "PK\x03\x04\x00\x00 no workbook").errors) == ["file"]
    monkeypatch.setattr(limits, "IMPORT_BYTES", 10)
    assert send(form, "x" * 2 * limits.MIB).status == 413


def test_a_warning_comes_with_the_control_that_mends_it(form, api):
    api.entry("Tea", date="2024-01-01", amount="-3.50")
    text = HEADER + "2024-01-02,Tea,-3.50,\n"

    preview = send(form, text)
    warnings = preview.one(".warnings")
    assert "If they are the same, leave them out, and preview again." in warnings.text
    assert "undo" not in warnings.text
    assert [box.attrs["name"] for box in warnings.all("input")] == ["skip_similar"]
    assert len(preview.all("#id_skip_similar")) == 1

    assert facts(send(preview, text, skip_similar="on"))["Rows"].endswith("0 new and 1 skipped")


def test_a_guessed_column_can_be_changed_beside_its_warning(form):
    text = "Date,Amount,Zz,Yy\n2024-01-02,-3.50,A rather long text,Tea\n"
    preview = send(form, text)
    options = preview.one(".warnings").one("#id_column_description").texts("option")
    assert options[1:] == ["Date", "Amount", "Zz", "Yy", "No column"]

    assert "Yy → description" in facts(send(preview, text, column_description="#4"))["Columns"]


@pytest.mark.parametrize(
    ("last_row", "label", "before", "after"),
    [
        ("Books,18.50", "Turn every amount's sign", "30.00 USD", "-30.00 USD"),
        ("PAYMENT - THANK YOU,-100.00", "Keep the file's own signs", "-30.00 USD", "30.00 USD"),
    ],
)
def test_a_doubt_about_signs_is_settled_with_one_box(form, last_row, label, before, after):
    text = f"Date,Description,Amount,Card No.\n2024-04-01,Fuel,30.00,1\n2024-04-03,{last_row},1\n"
    preview = send(form, text)
    box = preview.one(".warnings").one("input").attrs
    assert preview.one(".warnings").texts("label") == [label]
    assert before in preview.one(".preview").texts("td")

    mended = send(preview, text, **{box["name"]: box.get("value", "on")})

    assert after in send(mended, text).one(".preview").texts("td")


@pytest.mark.parametrize(("balance", "verdict"), [("51.50", "agree"), ("40.00", "do not agree")])
def test_the_preview_says_whether_the_balances_agree(form, balance, verdict):
    rows = "2024-03-01,Bus,-1.00,100.00", "2024-03-02,Fuel,-30.00,70.00", "2024-03-03,Books,-18.50"
    text = "\n".join(["Date,Description,Amount,Balance", *rows]) + f",{balance}\n"

    assert facts(send(form, text))["Balances"] == f"The amounts {verdict} with the file's balances"


def test_an_import_ends_where_the_site_says(form, api):
    text = HEADER + "2024-01-02,Tea,-3.50,\n"

    done = send(form, text, confirm="yes")

    assert done.url == site.after_import_url(Import.objects.get())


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
