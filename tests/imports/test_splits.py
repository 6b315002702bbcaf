"""A split is one row of a file, however many entries it is."""

from entries.models import Entry
from tests.imports.files import counts, text, upload

HEADER = "Date,Description,Amount"
MART = "2024-03-14,Megamart,-100"
QIF = text(
    *("!Type:Bank", "D3/14/2024", "T-100.00", "PMegamart"),
    *("SFood", "EBread", "$-30.00", "SHouse/Move", "$-70.00", "^"),
)


def split(api):
    [entry] = api.entries()
    parts = [{"amount": "-70"}, {"amount": "-30"}]
    return api.post(f"/entries/{entry['id']}/split", {"parts": parts}).expect(200)["entries"]


def stored(api):
    """Each entry's amount, and the amount of the part whose id is its split's."""
    amounts = {entry["id"]: entry["amount"] for entry in api.entries()}
    return sorted((each["amount"], amounts.get(each["split_id"], "")) for each in api.entries())


def test_a_split_row_is_one_repeat_while_any_part_is_left(api):
    counts(api, text(HEADER, MART))
    first, _ = split(api)

    assert counts(api, text(HEADER, MART, MART)) == (1, 1)
    api.delete(f"/entries/{first['id']}").expect(204)
    assert counts(api, text(HEADER, MART, MART)) == (0, 2)


def test_every_part_goes_and_stays_with_the_imports_of_its_row(api):
    one = upload(api, text(HEADER, MART))
    split(api)
    parts = stored(api)
    other = upload(api, text(HEADER, MART))

    undone = api.undo(one)
    assert stored(api) == parts
    api.undo(other).expect(200)
    assert stored(api) == []
    api.undo(undone).expect(200)
    assert stored(api) == parts


def test_a_row_is_a_likely_double_of_a_splits_sum(api):
    api.entry("Megamart", date="2024-03-13", amount="-100")
    split(api)

    assert counts(api, text(HEADER, MART, "2024-03-14,Megamart,-70"), skip_similar="true") == (1, 1)
    assert [amount for amount, _ in stored(api)] == ["-30.00", "-70.00", "-70.00"]


def test_a_qif_split_becomes_parts(api):
    assert (counts(api, QIF), counts(api, QIF)) == ((2, 0), (0, 2))

    assert stored(api) == [("-30.00", "-30.00"), ("-70.00", "-30.00")]
    assert [
        (each["category"]["name"], each["notes"], api.tags_of(each)) for each in api.entries()
    ] == [
        ("House", "", ["Move"]),
        ("Food", "Bread", []),
    ]


def test_a_qif_split_that_was_imported_whole_is_a_repeat(api):
    entry = api.entry("Megamart", date="2024-03-14", amount="-100")
    # As release 1.1.0 stored it.
    traits = "2024-03-14 -1000000 USD:0:0:0:8cd948c6:307bc602:"
    Entry.objects.filter(pk=entry["id"]).update_unchecked(row_traits=traits)

    assert counts(api, QIF) == (0, 2)
    assert api.categories() == {}


def test_a_split_survives_an_export(api, stranger):
    counts(api, QIF)
    exported = api.get("/entries/export").body

    assert [counts(each, exported) for each in (api, stranger, stranger)] == [
        (0, 2),
        (2, 0),
        (0, 2),
    ]
    assert stored(stranger) == stored(api)


def test_a_part_that_is_exported_alone_is_no_split(api, stranger):
    counts(api, QIF)

    counts(stranger, api.get("/entries/export", tags="Move").body)

    assert stored(stranger) == [("-70.00", "")]
