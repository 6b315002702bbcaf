from tests.factories import make_entry

MERCHANTS = "entries/entry/merchants/"


def pay(family, *descriptions, **fields):
    for description in descriptions:
        make_entry(family, description, amount=-5, **fields)


def test_merchants_are_listed_with_counts_and_sums(family, viewer):
    pay(family, "QUILL 1", "QUILL 2", "LARK <B>BAKERY")
    pay(family, "QUILL 3", currency="EUR")

    page = viewer.get(MERCHANTS)

    assert page.column("name") == ["Quill", "Lark <B>Bakery"]
    assert page.column("sum") == ["−5.00 EUR−10.00 USD", "−5.00 USD"]
    assert [text in page.follow("3").body for text in ("QUILL 3", "LARK")] == [True, False]
    assert viewer.get(MERCHANTS, o="name").column("entries") == ["1", "3"]
    assert viewer.get(MERCHANTS, q="ui").column("name") == ["Quill"]
    assert viewer.post(f"{MERCHANTS}rename/?name=Quill", {"new_name": "Ink"}).status == 403


def test_an_account_is_renamed_and_that_is_undone(family, editor):
    pay(family, "Tea", account="5550 & co/1")
    form = editor.get("entries/entry/accounts/").follow("5550 & co/1")
    assert "required" in form.submit(new_name=" ").errors["new_name"]

    page = form.submit(new_name="Household")

    assert (page.column("name"), page.column("aliases")) == (["Household"], ["also 5550 & co/1"])
    page.undo()
    assert editor.get("entries/entry/accounts/").column("name") == ["5550 & co/1"]


def test_likely_twins_are_merged_and_an_alias_is_forgotten(family, editor):
    pay(family, "AMAZON.COM", "AMAZON.COM", "AMZN MKTP 1", "CAFÉ MÖWE", "CAFE MOWE", "QUILL")
    amazon, cafe = editor.get(MERCHANTS).all(".twins")
    assert (amazon.texts("bdi"), amazon.values()["name"]) == (["Amazon", "Amzn MKTP"], [])
    assert cafe.values()["name"] == ["Cafe Mowe", "Café Möwe"]

    page = editor.get(f"{MERCHANTS}rename/", name=["Amzn MKTP", "Amazon"]).submit()
    assert 'Merged merchant "Amzn MKTP" into "Amazon"' in page.message

    page.follow("Amazon").submit(forget="Amzn MKTP")
    assert "Amzn MKTP" in editor.get(MERCHANTS).column("name")


def test_a_stale_form_renames_no_other_merchant(api, family, editor):
    pay(family, "QUILL", "LARK")
    stale = editor.get(MERCHANTS).follow("Quill")
    api.post("/merchants/rename", {"name": "Quill", "new_name": "Lark"}).expect(200)

    assert stale.submit(new_name="Ink").errors == {"": '"Quill" has become "Lark" meanwhile.'}
    assert editor.get(MERCHANTS).column("name") == ["Lark"]
