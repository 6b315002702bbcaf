import pytest

from imports.storing import repeats
from tests.imports.files import counts, text, upload, workbook

HEADER = "Date,Description,Amount,Category,Tags"
COFFEE = "2024-03-04,Coffee,-3.50,Food,treat"
FIREFLY = "journal_id,created_at,type,amount,description,date"


def test_the_same_file_adds_nothing(api):
    assert counts(api, text(HEADER, COFFEE, COFFEE)) == (2, 0)
    assert counts(api, text(HEADER, COFFEE, COFFEE)) == (0, 2)


@pytest.mark.parametrize("few_rows", [0, 100])
def test_an_overlapping_file_adds_its_further_equal_rows(api, monkeypatch, few_rows):
    monkeypatch.setattr(repeats, "FEW_ROWS", few_rows)
    counts(api, text(HEADER, COFFEE, "2024-03-03,Tea,-2,,"))

    assert counts(api, text(HEADER, COFFEE, COFFEE, "2024-03-05,Tea,-2,,")) == (2, 1)
    assert api.tags()["treat"]["entries_count"] == 2


def test_a_row_is_known_however_the_file_is_saved(api):
    counts(api, text("Date,Text,Amount,Account", "2024-03-04,Café  Nord,-3.50,0042"))

    resaved = workbook(A=[["Account", "Amount", "Text", "Date"], [42, -3.5, "CAFÉ NORD", "4.3.24"]])

    assert counts(api, resaved) == (0, 1)


def test_a_repeat_brings_no_new_tags_or_category(api):
    counts(api, text(HEADER, COFFEE))

    report = upload(api, text(HEADER, "2024-03-04,Coffee,-3.50,Drinks,hot")).expect(201)

    assert (report["skipped"], report["tags_created"], report["categories_created"]) == (1, [], [])


def test_an_entry_that_was_edited_is_still_known(api):
    counts(api, text(HEADER, COFFEE))
    api.patch(f"/entries/{api.entries()[0]['id']}", {"description": "Mine", "amount": "-4"})

    assert counts(api, text(HEADER, COFFEE)) == (0, 1)


def test_an_entry_whose_date_was_corrected_is_still_known(api):
    counts(api, text(HEADER, COFFEE))
    api.patch(f"/entries/{api.entries()[0]['id']}", {"date": "2024-02-28"}).expect(200)

    assert counts(api, text(HEADER, COFFEE)) == (0, 1)


def test_equal_rows_of_two_accounts_are_told_apart(api):
    for account in ("Mine", "Yours"):
        assert counts(api, text(f"{HEADER},Account", f"{COFFEE},{account}")) == (1, 0)
    for source in ("Card", "Cash"):
        assert counts(api, text(HEADER, COFFEE), source=source) == (1, 0)

    assert counts(api, text(HEADER, COFFEE), source="Card") == (0, 1)


def test_equal_hours_on_two_projects_or_at_two_times_are_told_apart(api):
    for project in ("Boat", "House"):
        assert counts(api, text("Date,Project,Hours", f"2024-03-04,{project},8")) == (1, 0)
    for start in ("09:00", "14:00:00"):
        assert counts(api, text("Date,Start,Hours", f"2024-03-04,{start},1")) == (1, 0)

    assert counts(api, text("Date,Start,Hours", "2024-03-04,2:00 PM,1")) == (0, 1)


def test_fireflys_id_outlasts_an_edit_but_not_another_firefly(api):
    counts(api, text(FIREFLY, "7,2024-03-04T10:00:00Z,Withdrawal,-3,Tea,2024-03-04"))

    edited = text(FIREFLY, "7,2024-03-04T10:00:00Z,Withdrawal,-4,Green tea,2024-02-01")
    another = text(FIREFLY, "7,2024-03-09T08:00:00Z,Withdrawal,-9,Bus,2024-03-04")

    assert (counts(api, edited), counts(api, another)) == ((0, 1), (1, 0))


def test_an_external_id_is_stored_once(api):
    api.entry("Typed", external_id="a")
    rows = (f"2024-03-04,-1,{external_id}" for external_id in "abbc")

    report = upload(api, text("Date,Amount,external_id", *rows)).expect(201)

    assert sorted(entry["external_id"] for entry in api.entries()) == ["a", "b", "c"]
    assert report["warnings"] == ["Left out 1 row with an earlier row's external_id."]
