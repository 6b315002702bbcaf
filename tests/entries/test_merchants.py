"""How entries get their merchants, and keep or change them."""

from importlib import import_module

from django.apps import apps
from django.db import connection
from django.test.utils import CaptureQueriesContext

from entries.merchants.assignment import MerchantFinder
from entries.merchants.reading import NOTHING_KNOWN
from entries.models import Entry, Wording
from entries.models.labels import MERCHANT
from entries.services.labels import forget_alias
from tests.factories import make_entry
from tests.imports.files import upload

SHOPS = ["Pine Grocer", "Rivet Cycles", "Cobalt Books", "Harbour Fuel", "Lark Bakery"]


def pay(api, description, **fields):
    return api.entry(description, amount="-4", **fields)


def edit(api, entry, **fields):
    return api.patch(f"/entries/{entry['id']}", fields).expect(200)["merchant"]


def rename(api, name, new_name):
    return api.post("/merchants/rename", {"name": name, "new_name": new_name})


def merchants(api):
    return sorted(entry["merchant"] for entry in api.entries())


def test_a_merchant_follows_the_description_and_the_amount(api):
    entry = pay(api, "SQ *BLUE BOTTLE 2231")
    assert (entry["merchant"], entry["description"]) == ("Blue Bottle", "SQ *BLUE BOTTLE 2231")
    assert edit(api, entry, description="PINE GROCER 12", merchant="Blue Bottle") == "Pine Grocer"
    assert edit(api, entry, amount=None) is None
    assert edit(api, entry, amount="1") == "Pine Grocer"
    assert api.entry("Design review", minutes=30)["merchant"] is None


def test_a_merchant_that_was_given_or_cleared_stays(api):
    given, changed, cleared = pay(api, "A 1", merchant="Mum"), pay(api, "B 1"), pay(api, "C 1")
    edit(api, changed, merchant="Dad"), edit(api, cleared, merchant=None)
    found = [edit(api, entry, description="PINE GROCER") for entry in (given, changed, cleared)]
    assert found == ["Mum", "Dad", None]


def test_an_undone_bulk_change_follows_the_description_again(api):
    entry = pay(api, "PINE GROCER 12")
    done = api.post("/entries/bulk_update", {"entry_ids": [entry["id"]], "merchant": "Mum"})
    assert edit(api, entry, description="LARK BAKERY 3") == "Mum"
    api.undo(done).expect(200)
    assert api.reread(entry)["merchant"] == "Lark Bakery"
    assert edit(api, entry, description="QUILL 3") == "Quill"


def test_entries_are_put_right_once_their_wording_is_known(api, stranger):
    theirs = pay(stranger, "KORTTIOSTO PINE GROCER 7")
    first = pay(api, "KORTTIOSTO PINE GROCER 7")
    by_hand = pay(api, "KORTTIOSTO PINE GROCER 8", merchant=first["merchant"])
    deleted = api.delete(f"/entries/{pay(api, 'KORTTIOSTO QUILL 9')['id']}")
    assert first["merchant"] == "Korttiosto Pine Grocer"

    for shop in SHOPS[1:]:
        pay(api, f"KORTTIOSTO {shop.upper()} 7")
    api.undo(deleted).expect(200)

    assert merchants(api) == sorted([*SHOPS, "Quill", by_hand["merchant"]])
    assert stranger.reread(theirs) == theirs


def test_rules_and_renames_outlast_a_better_reading(api):
    pine, rivet = (pay(api, f"KORTTIOSTO {shop.upper()}")["merchant"] for shop in SHOPS[:2])
    api.rule(merchant=pine, add_tag_ids=[api.tag("food")["id"]])
    rename(api, rivet, "Bikes").expect(200)

    for shop in SHOPS[2:]:
        pay(api, f"KORTTIOSTO {shop.upper()}")

    assert api.tags_of(pay(api, "KORTTIOSTO PINE GROCER")) == ["food"]
    assert pay(api, "KORTTIOSTO RIVET CYCLES")["merchant"] == "Bikes"
    assert merchants(api) == sorted(["Bikes", "Bikes", "Pine Grocer", "Pine Grocer", *SHOPS[2:]])


def test_a_small_accounts_wording_is_learnt_from_its_file(api, family):
    letters = "BCDFGHKLMNPRST"
    names = [f"{a}A{b}O STORE" for a in letters for b in letters]
    rows = [{"date": "2024-03-01", "description": name, "amount": "-1"} for name in names]
    api.post("/entries/bulk", {"entries": rows}).expect(201)
    lines = [f"2024-04-0{n},KORTTIOSTO {s.upper()},-{n}.50\n" for s in SHOPS for n in range(1, 5)]

    report = upload(api, ("Date,Description,Amount\n" + "".join(lines)).encode()).expect(201)

    assert {entry["merchant"] for entry in api.entries(import_id=report["id"])} == set(SHOPS)


def test_entries_leave_a_merge_when_its_alias_goes(api, family):
    pay(api, "AMZN MKTP 4411"), pay(api, "AMAZON.COM 8812")
    for take_back in (api.undo, lambda _: forget_alias(family.pk, MERCHANT, "AMZN MKTP")):
        merged = rename(api, "amzn mktp", "Amazon")
        later = pay(api, "AMZN MKTP 7001")
        assert later["merchant"] == "Amazon"
        take_back(merged)
        assert api.reread(later)["merchant"] == "Amzn MKTP"


def test_a_merchant_costs_a_create_two_queries(family):
    def queries(**fields):
        with CaptureQueriesContext(connection) as made:
            make_entry(family, "PINE GROCER 12", **fields)
        return len(made)

    queries(amount=-1)
    Wording(family=family, lexicon=NOTHING_KNOWN.json, countdown=10).save()
    assert queries(amount=-1) == queries() + 2
    assert Entry.objects.filter(merchant="Pine Grocer").count() == 2


def test_an_upgrade_gives_stored_entries_their_merchants(transactional_db, family):
    for shop in SHOPS:
        make_entry(family, f"KORTTIOSTO {shop.upper()} 7", amount=-1)
    make_entry(family, "Design review", minutes=30)
    Entry.objects.update_unchecked(merchant=None, merchant_key=None)
    Wording.objects.all().delete()
    before = list(Entry.objects.order_by("pk").values_list("updated_at"))
    migration = import_module("entries.migrations.0009_read_merchants")

    with connection.schema_editor() as editor:
        migration.give_entries_their_merchants(apps, editor)

    assert list(Entry.objects.order_by("pk").values_list("merchant", flat=True)) == [*SHOPS, None]
    assert list(Entry.objects.order_by("pk").values_list("updated_at")) == before
    assert MerchantFinder(family.pk).find(["KORTTIOSTO QUILL"]) == [("Quill", "quill")]
