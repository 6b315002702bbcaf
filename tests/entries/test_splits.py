import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

from entries.models import Entry
from tests.client import NativeClient


@pytest.fixture
def shop(api):
    """-100.00, in Shopping, with a tag and everything else that an entry can have."""
    fields = {"external_id": "order-1", "account": "Giro", "notes": "Receipt", "metadata": {"a": 1}}
    category = {"category_name": "Shopping", "create_category": True}
    return api.entry("MEGAMART", "weekly", amount="-100", **fields, **category)


def split(api, entry, *parts):
    """A part that is no object is an amount."""
    parts = [part if isinstance(part, dict) else {"amount": part} for part in parts]
    return api.post(f"/entries/{entry['id']}/split", {"parts": parts})


def parts_of(api, entry, *parts):
    return split(api, entry, *parts).expect(200)["entries"]


def join(api, entry):
    return api.post(f"/entries/{entry['id']}/join")


def push(api, **fields):
    return api.post("/entries", {"external_id": "order-1", "on_existing": "update", **fields})


def amounts(api):
    return [entry["amount"] for entry in api.entries(sort="date")]


def state(api):
    entries = [entry | {"updated_at": None} for entry in api.entries()]
    counts = [(n, row["entries_count"]) for n, row in (api.tags() | api.categories()).items()]
    return entries, counts


HOME = {"category_name": "Home", "tag_names": ["diy"], "notes": "Paint"}


@pytest.fixture
def home(api):
    api.category("Home"), api.tag("diy")


def test_a_part_has_what_it_is_given_and_the_rest_from_the_entry(api, shop, home):
    first, second = parts_of(api, shop, "-70", {"amount": "-30", **HOME})
    assert first == shop | {"amount": "-70.00", "split_id": shop["id"]} | times(first)
    assert second == api.reread(second)
    assert (second["category"]["name"], api.tags_of(second)) == ("Home", ["diy"])
    differing = {name for name in first if first[name] != second[name]} - times(first).keys()
    assert differing == {"id", "amount", "category", "tags", "notes", "external_id"}
    assert len(api.entries(split_id=shop["id"])) == 2
    assert api.get("/totals").json["total"]["amounts"] == {"USD": "-100.00"}


def times(entry):
    return {name: entry[name] for name in ("created_at", "updated_at")}


def test_a_measure_that_no_part_names_is_not_doubled(api):
    work = api.entry("Work", amount="90", minutes=60)
    parts = parts_of(api, work, {"minutes": 45}, {"minutes": 15})
    assert [(part["amount"], part["minutes"]) for part in parts] == [("90.00", 45), (None, 15)]
    assert join(api, parts[1]).expect(200) == work | times(api.reread(work))


def test_rules_do_not_run_on_the_parts(api, shop):
    api.rule(words=["megamart"], add_tag_ids=[api.tag("ruled")["id"]])
    assert [api.tags_of(part) for part in parts_of(api, shop, "-1", "-99")] == [["weekly"]] * 2


@pytest.mark.parametrize(
    ("parts", "field", "message"),
    [
        (["-70", "-20"], "parts", "-90.00, and the entry has -100.00: the difference is -10.00"),
        (["-100"], "parts", "from 2 to 50"),
        (["-1"] * 50 + ["-50"], "parts", "from 2 to 50"),
        (["-100", {"notes": "Free"}], "parts[1].amount", "blank"),
        ([{"minutes": 1}, {"minutes": 1}], "parts", "minutes of an entry that has none"),
        ([{"amount": "-1", "tag_ids": [999]}, "-99"], "parts[0].tag_ids", "does not exist"),
        (["-99", {"amount": "-1", "tag_ids": [999]}], "parts[1].tag_ids", "does not exist"),
        (["-99", {"amount": "-1", "category_name": "Shoping"}], "parts[1].category_name", "mean"),
        ([{"amount": "-1", "notes": "x" * 10_001}, "-99"], "parts[0].notes", "too long"),
        (["-99", {"amount": "-1", "tags": ["a"]}], "parts[1].tags", "tag_names"),
    ],
)
def test_a_bad_split_changes_nothing(api, shop, parts, field, message):
    (error,) = split(api, shop, *parts).expect(422)["details"][field]
    assert message in error
    assert api.entries() == [shop]


def test_another_familys_category_is_refused(api, shop, stranger):
    theirs = {"amount": "-1", "category_id": stranger.category("Theirs")["id"]}
    assert list(split(api, shop, theirs, "-99").expect(422)["details"]) == ["parts[0].category_id"]


def test_a_repeated_request_does_not_split_twice(api, shop):
    split(api, shop, "-70", "-30").expect(200)
    split(api, shop, "-70", "-30").expect(422)
    assert amounts(api) == ["-70.00", "-30.00"]


def test_each_step_is_undone_exactly(api, shop, home):
    before, steps = [], []

    def step(send, *args):
        before.append(state(api))
        steps.append(send(api, *args))
        return steps[-1].expect(200)

    _, second = step(split, shop, {"amount": "-70", **HOME}, "-30")["entries"]
    step(split, second, "-10", {"amount": "-20", **HOME})
    assert len(api.entries(split_id=shop["id"])) == 3
    joined = step(join, second)
    assert (joined["id"], joined["amount"], joined["split_id"]) == (shop["id"], "-100.00", None)
    assert [api.undo(reply).status for reply in steps[:2]] == [409, 409]
    for reply, earlier in zip(reversed(steps), reversed(before), strict=True):
        api.undo(reply).expect(200)
        assert state(api) == earlier
    summaries = [each["summary"] for each in api.get("/operations").json["operations"]]
    assert summaries[0] == 'Joined 3 parts into entry "2024-03-04 MEGAMART"'
    assert summaries[2] == 'Split entry "2024-03-04 MEGAMART" into 2 parts'


def test_the_undo_of_a_split_keeps_an_edited_sum_and_follows_a_merge(api, shop, home):
    done = split(api, shop, {"amount": "-70", **HOME}, "-30")
    api.patch(f"/entries/{done.json['entries'][1]['id']}", {"amount": "-35"}).expect(200)
    api.tag("groceries")
    api.merge("groceries", "weekly").expect(200)
    api.undo(done).expect(200)
    assert (amounts(api), api.tags_of(shop)) == (["-105.00"], ["groceries"])


def test_an_earlier_bulk_update_is_undone_on_every_part(api, shop, home):
    change = {"entry_ids": [shop["id"]], "add_tag_names": ["diy"], "account": "Card"}
    updated = api.post("/entries/bulk_update", change)
    parts = parts_of(api, shop, "-70", "-30")
    api.undo(updated).expect(200)
    assert [(api.reread(p)["account"], api.tags_of(p)) for p in parts] == [("Giro", ["weekly"])] * 2


def test_a_split_with_a_deleted_part_is_not_undone_until_it_is_back(api, shop):
    done = split(api, shop, "-70", "-30")
    deleted = api.delete(f"/entries/{done.json['entries'][1]['id']}")
    assert "deleted since" in api.undo(done).expect(409)["message"]
    api.undo(deleted).expect(200)
    api.undo(done).expect(200)
    assert amounts(api) == ["-100.00"]


def test_a_join_is_not_undone_once_its_sum_has_changed(api, shop):
    joined = join(api, parts_of(api, shop, "-70", "-30")[0])
    api.patch(f"/entries/{shop['id']}", {"amount": "-90"}).expect(200)
    api.undo(joined).expect(409)
    assert amounts(api) == ["-90.00"]


@pytest.mark.parametrize("change", [{"currency": "EUR"}, {"external_id": "order-2"}])
def test_parts_that_are_no_longer_one_payment_are_not_joined(api, shop, change):
    _, second = parts_of(api, shop, "-70", "-30")
    api.patch(f"/entries/{second['id']}", change).expect(200)
    assert "differ" in join(api, shop).expect(422)["message"]


def test_a_whole_entry_cannot_be_joined(api, shop):
    assert join(api, shop).expect(422)["message"] == "This entry is not a part of a split"


def test_a_push_sets_what_the_parts_share_and_leaves_the_split(api, shop, home):
    parts = parts_of(api, shop, {"amount": "-70", **HOME}, "-30")
    sent = {"amount": "-100", "category_name": "Shopping", "tag_names": ["weekly"], "notes": ""}
    assert push(api, **sent).expect(200) == parts[0]
    push(api, **sent, date="2024-03-06").expect(200)
    for part in parts:
        now = api.reread(part)
        assert now == part | {"date": "2024-03-06"} | times(now)


def test_a_push_cannot_change_the_sum_of_a_split(api, shop):
    split(api, shop, "-70", "-30").expect(200)
    assert "-100.00 in all" in push(api, amount="-120").expect(422)["details"]["amount"][0]
    assert amounts(api) == ["-70.00", "-30.00"]


@pytest.mark.parametrize("order", [1, -1])
def test_a_split_keeps_its_external_id_while_any_part_is_left(api, shop, order):
    parts = parts_of(api, shop, "-50", "-30", "-20")
    before = state(api)
    deletions = [api.delete(f"/entries/{part['id']}") for part in parts[:2]]
    retried = api.post("/entries", {"date": "2024-03-04", "external_id": "order-1"})
    assert retried.expect(200)["id"] == parts[2]["id"]
    for deletion in deletions[::order]:
        api.undo(deletion).expect(200)
    assert state(api) == before


def test_a_part_is_made_for_a_member_who_has_left(api, family):
    other = api.another_member()
    entry = other.entry("Theirs", amount="-2")
    other.member.delete()
    parts_of(NativeClient(family), entry, "-1", "-1")
    assert {row.user_id for row in Entry.objects.all()} == {other.member.user_id}


def upload(api, *rows):
    file = SimpleUploadedFile("bank.csv", "\n".join(["Date,Description,Amount", *rows]).encode())
    body = encode_multipart(BOUNDARY, {"file": file})
    return api.post("/imports", raw=body, content_type=MULTIPART_CONTENT)


ROW = "2024-03-14,MEGAMART 12,-100.00"


@pytest.mark.parametrize("joins", [False, True])
def test_a_split_row_stays_with_the_imports_that_had_it(api, joins):
    first = upload(api, ROW)
    parts = parts_of(api, api.entries()[0], "-70", "-30")
    joined = joins and join(api, parts[0])
    second = upload(api, ROW, ROW)
    assert second.expect(201)["created"] == 1
    api.undo(first).expect(200)
    if joined:
        api.undo(joined).expect(200)
    assert amounts(api) == ["-70.00", "-30.00", "-100.00"]
    undone = api.undo(second)
    assert amounts(api) == []
    api.undo(undone).expect(200)
    assert amounts(api) == ["-70.00", "-30.00", "-100.00"]


def test_a_row_is_a_repeat_while_any_of_its_parts_is_left(api):
    upload(api, ROW).expect(201)
    first, _ = parts_of(api, api.entries()[0], "-70", "-30")
    api.delete(f"/entries/{first['id']}").expect(204)
    assert upload(api, ROW).expect(201)["created"] == 0
