"""A bank is explained once: what a saved profile remembers, finds, refuses and takes back."""

import json

import pytest
from django.core.exceptions import ValidationError

from imports.importer import import_file
from imports.models import ImportProfile
from imports.options import Options
from tests.imports.files import as_file, text, upload, workbook

PLAIN = "Date,Description,Amount"
CARD = text(PLAIN, "01/09/2024,Otter Fuel,30.00", "03/09/2024,Quill Books,9.99")
VISA = {"profile": "Visa", "source": "Visa", "negate": "true", "date_order": "dmy"}


def load(api, content, **options):
    return upload(api, content, **options).expect(201)


def lines(api, report):
    entries = api.get("/entries", import_id=report["id"]).expect(200)["entries"]
    return sorted(f"{e['date']} {e['description']} {e['amount']} {e['account']}" for e in entries)


def profiles(api):
    return {row["name"]: row for row in api.get("/import_profiles").expect(200)["import_profiles"]}


def undo(api, report):
    return api.post(f"/operations/{report['id']}/undo")


def ofx(account, day="20240305", amount="-12.00"):
    return (
        f"OFXHEADER:100\n<OFX><STMTRS><CURDEF>USD<ACCTID>{account}<BANKTRANLIST><STMTTRN>"
        f"<DTPOSTED>{day}<TRNAMT>{amount}<FITID>{day}<NAME>Baker</STMTTRN></BANKTRANLIST>"
        "</STMTRS></OFX>"
    )


@pytest.mark.parametrize("name", ["visa", "auto"])
def test_the_next_month_needs_no_options(api, name):
    first = load(api, CARD, **VISA)

    second = load(
        api, text(PLAIN, "03/09/2024,Quill Books,9.99", "04/10/2024,Ferry,8.40"), profile=name
    )

    assert (
        first["profile"] == second["profile"] == {"id": profiles(api)["Visa"]["id"], "name": "Visa"}
    )
    assert (lines(api, second), second["warnings"]) == (["2024-10-04 Ferry -8.40 Visa"], [])


def test_nothing_is_saved_or_used_unasked(api):
    dry = upload(api, CARD, **VISA, dry_run="true").expect(200)
    assert (dry["profile"], profiles(api)) == ({"id": None, "name": "Visa"}, {})

    load(api, CARD, **VISA)
    plain = load(api, text(PLAIN, "2024-05-01,Rent,-600.00"))

    assert (plain["profile"], lines(api, plain)) == (None, ["2024-05-01 Rent -600.00 None"])


def test_an_option_overrides_the_profile_until_its_import_is_undone(api):
    load(api, CARD, **VISA)
    before = profiles(api)["Visa"]

    report = load(
        api, text(PLAIN, "04/10/2024,Ferry,-8.40"), profile="Visa", negate="false", currency="eur"
    )
    changed = profiles(api)["Visa"]
    undone = undo(api, report)
    after_undo = profiles(api)["Visa"]
    api.undo(undone).expect(200)

    assert [
        (each["negate"], each["currency"]) for each in (changed, after_undo, profiles(api)["Visa"])
    ] == [
        (False, "EUR"),
        (True, None),
        (False, "EUR"),
    ]
    assert after_undo | {"updated_at": ""} == before | {"updated_at": ""}


@pytest.mark.parametrize("order", [1, -1])
def test_a_profile_goes_with_the_last_of_its_imports_and_comes_back_with_it(api, order):
    reports = [
        load(api, CARD, **VISA),
        load(api, text(PLAIN, "04/10/2024,Tea,2.00"), profile="Visa"),
    ]
    one, other = reports[::order]

    undo(api, one).expect(200)
    assert list(profiles(api)) == ["Visa"]
    undone = undo(api, other)
    assert profiles(api) == {}
    api.undo(undone).expect(200)

    assert profiles(api)["Visa"]["negate"] is True
    assert api.get(f"/imports/{other['id']}").expect(200)["profile"]["name"] == "Visa"


def test_what_the_first_file_could_not_show_stays_open(api):
    load(api, text("Date;Text;Amount", "01/01/2024;Ferry;-8"), profile="Giro")
    assert [profiles(api)["Giro"][name] for name in ("date_order", "decimal")] == [None, None]

    asked = upload(api, text("Date;Text;Amount", "02/03/2024;Tea;-2"), profile="Giro").expect(422)
    load(api, text("Date;Text;Amount", "13/02/2024;Tea;-2,50"), profile="Giro")
    later = load(api, text("Date;Text;Amount", "02/03/2024;Rent;-1.200"), profile="Giro")

    assert "date_order" in asked["message"]
    assert lines(api, later) == ["2024-03-02 Rent -1200.00 None"]


def test_a_warning_that_was_accepted_does_not_repeat(api):
    rows = ["2024-0{}-02,Ferry,8.40,0.50", "2024-0{}-28,Closing balance,99.00,", "End of month {}"]
    first, second = (
        load(api, text(f"{PLAIN},Fee", *(row.format(month) for row in rows)), profile="auto")
        for month in (3, 4)
    )

    assert len(first["warnings"]) == 4
    assert (second["warnings"], second["created"], second["skipped"]) == ([], 1, 2)


def test_rows_that_contradict_the_profile_are_warned_of_once(api):
    def month(number, sign):
        return text(
            PLAIN, *(f"2024-0{number}-0{day},Shop {day},{sign}{day}.1{day}" for day in (1, 4, 9))
        )

    load(api, month(3, ""), profile="Visa", negate="true")
    turned, again = (load(api, month(number, "-"), profile="Visa") for number in (4, 5))

    assert turned["warnings"][0].endswith("repeat it with negate set to false.")
    assert again["warnings"] == []


def test_a_kept_row_is_kept_next_month_too(api):
    content = text(PLAIN, "2024-03-02,Ferry,-8.40", "2024-03-09,Saldo,-20.00")

    dry = upload(api, content, dry_run="true").expect(200)
    load(api, content, profile="Giro", keep_lines="3")
    later = load(api, content.replace("-03-", "-04-"), profile="Giro")

    assert (dry["skipped"], dry["warnings"][0][-20:]) == (1, "keep_lines set to 3.")
    assert (later["created"], later["warnings"]) == (2, [])


@pytest.mark.parametrize(
    "content",
    [
        text("Amount;Date;Description", "8.40;04/10/2024;Ferry"),
        text(
            "Card statement", "DATE,Merchant,Description,Amount", "04/10/2024,Isles Ltd,Ferry,8.40"
        ),
        workbook(October=[["Date", "Description", "Amount"], ["04/10/2024", "Ferry", 8.4]]),
    ],
    ids=["moved", "added", "workbook"],
)
def test_changed_columns_are_found_by_their_headers(api, content):
    load(api, CARD, **VISA)

    assert lines(api, load(api, content, profile="Visa")) == ["2024-10-04 Ferry -8.40 Visa"]


@pytest.mark.parametrize(
    ("content", "difference"),
    [
        (text("Date,Description,Paid", "04/10/2024,Ferry,8.40"), 'lacks "Amount", and has "Paid"'),
        (text("04/10/2024,Ferry,8.40"), "has none of its columns"),
        (ofx("4711"), "it is for generic files, and this is ofx"),
    ],
)
def test_a_file_that_lacks_a_column_is_refused_with_the_difference(api, content, difference):
    load(api, CARD, **VISA)

    assert difference in upload(api, content, profile="Visa").expect(422)["message"]


def test_a_renamed_column_is_named_once(api):
    load(api, CARD, **VISA)
    content = text("Date,Description,Paid", "04/10/2024,Ferry,8.40")

    load(api, content, profile="Visa", columns=json.dumps({"amount": "Paid"}))
    later = load(api, content.replace("/10/", "/11/"), profile="auto")

    assert lines(api, later) == ["2024-11-04 Ferry -8.40 Visa"]


def test_auto_refuses_an_accounts_file_that_has_lost_a_column_but_not_another_layout(api):
    load(api, CARD, **VISA)
    renamed = text("Date,Description,Paid", "14/10/2024,Ferry,8.40")
    other = text("Date,Payee,Debit,Credit", "2024-11-15,Tea,2.00,")

    refused = upload(api, renamed, profile="auto", source="Visa").expect(422)
    mended = load(api, renamed, profile="auto", source="Visa", columns='{"amount": "Paid"}')

    assert 'lacks "Amount", and has "Paid"' in refused["message"]
    assert lines(api, mended) == ["2024-10-14 Ferry -8.40 Visa"]
    assert load(api, other, profile="auto", source="Visa")["profile"]["name"] == "Visa 2"


def test_a_file_with_no_header_must_keep_its_shape(api):
    load(api, text("2024-03-02,Ferry,-8.40"), profile="Giro")

    for row in ("2024-04-02,Ferry,91.60,-8.40", "2024-04-02,-8.40,Ferry"):
        assert "3 columns with no header" in upload(api, row, profile="Giro").expect(422)["message"]
    assert (
        load(api, text(PLAIN, "2024-04-02,Tea,-2.00"), profile="auto")["profile"]["name"]
        == "export"
    )


def test_among_profiles_that_fit_a_known_row_or_the_account_decides(api):
    rent = "02/09/2024,Rent,-600.00"
    load(api, CARD, **VISA)
    load(api, text(PLAIN, rent), profile="auto", source="Giro", date_order="dmy")
    kiosk = text(PLAIN, "09/10/2024,Kiosk,4.00")

    by_row = load(api, text(PLAIN, rent, "02/10/2024,Rent,-600.00"), profile="auto")
    asked = upload(api, kiosk, profile="auto").expect(422)["message"]
    by_account = load(api, kiosk, profile="auto", source="visa")

    assert [each["profile"]["name"] for each in (by_row, by_account)] == ["Giro", "Visa"]
    assert "Set profile to Giro or Visa" in asked


def test_a_wider_layout_is_another_banks_unless_it_has_a_known_row(api):
    load(api, CARD, **VISA)
    wider = f"{PLAIN},Note"

    own = load(
        api, text(wider, "03/09/2024,Quill Books,9.99,", "14/10/2024,Tea,2.00,"), profile="auto"
    )
    other = load(api, text(f"{wider},Branch", "15/10/2024,Rent,-600.00,,"), profile="auto")

    assert [each["profile"]["name"] for each in (own, other)] == ["Visa", "export"]


def test_the_account_in_the_titles_keeps_two_files_of_one_bank_apart(api):
    def statement(number, month):
        return text(f"Account number:,{number}", PLAIN, f"2024-0{month}-02,Rent,-600.00")

    load(api, statement("5550 1234", 3), profile="auto", source="Mine")
    load(api, statement("5550 9876", 3), profile="auto", source="Joint")

    later = [
        load(api, statement(each, 4), profile="auto") for each in ("5550 9876", "5550 1234", "7770")
    ]

    assert [each["profile"]["name"] for each in later] == ["Joint", "Mine", "7770"]


def test_each_account_of_a_structured_format_has_its_own_profile(api):
    load(api, ofx("4711", amount="12.00"), profile="Card", negate="true")
    giro = load(api, ofx("5550"), profile="auto")

    card = load(api, ofx("4711", "20240405", "9.00"), profile="auto")

    assert (giro["profile"]["name"], lines(api, giro)) == ("5550", ["2024-03-05 Baker -12.00 5550"])
    assert (card["profile"]["name"], lines(api, card)) == ("Card", ["2024-04-05 Baker -9.00 4711"])


def test_a_qif_profile_keeps_the_date_order_that_its_first_file_showed(api):
    qif = "!Type:Bank\nD{}\nT-8.40\nPFerry\n^\n"
    load(api, qif.format("13/03/2024"), profile="Giro", source="Giro")

    later = load(api, qif.format("02/04/2024"), profile="auto")

    assert lines(api, later) == ["2024-04-02 Ferry -8.40 Giro"]


@pytest.mark.parametrize("encoding", ["cp1251", "utf-8"])
def test_a_code_page_is_remembered_but_gives_way_to_utf8(api, encoding):
    load(
        api,
        text(PLAIN, "2024-03-02,Паром,-8.40").encode("cp1251"),
        profile="Giro",
        encoding="cp1251",
    )

    later = load(api, text(PLAIN, "2024-04-02,Чай,-2.00").encode(encoding), profile="auto")

    assert (lines(api, later), later["warnings"]) == (["2024-04-02 Чай -2.00 None"], [])


def test_a_profile_follows_its_account_through_a_rename(api):
    load(api, CARD, **VISA)
    renamed = api.post("/accounts/rename", {"name": "Visa", "new_name": "Blue card"})

    later = load(api, CARD + "04/10/2024,Ferry,8.40\n", profile="auto", source="Blue card")

    assert profiles(api)["Visa"]["account"] == "Blue card"
    assert lines(api, later) == ["2024-10-04 Ferry -8.40 Blue card"]
    api.undo(renamed).expect(200)
    assert profiles(api)["Visa"]["account"] == "Visa"


def test_a_profile_is_changed_and_deleted_over_the_api(api):
    head = "Date,Description,Reference,Amount"
    report = load(api, text(head, "13/09/2024,Terminal,Otter Fuel,30.00"), profile="Visa")
    shown = profiles(api)["Visa"]
    path = f"/import_profiles/{shown['id']}"
    change = {"name": "Card", "account": "Card", "negate": True, "date_order": None}

    api.patch(path, shown | change | {"columns": shown["columns"] | {"description": 3}}).expect(200)
    later = load(api, text(head, "10/14/2024,Terminal,Ferry,8.40"), profile="Card")
    api.delete(path).expect(204)

    assert lines(api, later) == ["2024-10-14 Ferry -8.40 Card"]
    assert (profiles(api), api.get(f"/imports/{report['id']}").expect(200)["profile"]) == ({}, None)


@pytest.mark.parametrize(
    "change",
    [
        {"name": "Auto"},
        {"date_order": "ydm"},
        {"columns": {"amount": "Sum"}},
        {"columns": {"date": None}},
    ],
)
def test_a_bad_change_is_refused_under_its_name(api, change):
    path = f"/import_profiles/{load(api, CARD, **VISA)['profile']['id']}"

    assert api.patch(path, change).expect(422)["details"].keys() == change.keys()


@pytest.mark.parametrize(
    "change",
    [
        *({"version": 2}, {"format": "ofx"}, {"header": []}, {"sign": "often"}, {"negate": "yes"}),
        *({"columns": {"date": [3]}}, {"columns": []}, {"currency": "dollars"}, {"colour": "red"}),
    ],
)
def test_the_model_refuses_settings_that_could_not_be_read(api, change):
    load(api, CARD, **VISA)
    row = ImportProfile.objects.get()
    row.settings = row.settings | change

    with pytest.raises(ValidationError) as caught:
        row.save()

    assert list(caught.value.message_dict) == ["settings"]


def test_a_narrow_key_needs_the_right_to_what_it_does_to_a_profile(api):
    load(api, CARD, **VISA)
    narrow = api.with_key(permissions=["imports:*", "entries:*", "import_profiles:view"])
    content = text(PLAIN, "04/10/2024,Ferry,8.40")

    assert upload(narrow, content, profile="Visa", currency="EUR").status == 403
    assert upload(narrow, content, profile="New", date_order="dmy").status == 403
    assert upload(narrow, content, profile="Visa").status == 201


@pytest.mark.parametrize(
    ("header", "names"), [(PLAIN, ["bank"]), ("Date,Payee,Amount", ["bank", "bank 2"])]
)
def test_two_new_profiles_at_once_are_one_only_if_their_layout_is(api, family, header, names):
    def start(head, progress=lambda *stage: None):
        file = as_file(text(head, "2024-03-02,Ferry,-8.40"))
        import_file(
            family, file, Options(profile="auto"), filename="bank-03.csv", progress=progress
        )

    start(PLAIN, lambda stage, *counts: stage == "Reading" and start(header))

    assert list(profiles(api)) == names
