from datetime import timedelta

import pytest
from django.db import connection, transaction
from django.db.models import F
from django.test.utils import CaptureQueriesContext

from entries.models import Entry
from sync import log
from sync.cursors import Cursor, Download, read_cursor, write_cursor
from sync.models import Change
from tags.models import Tag
from tests.factories import make_tags
from tests.imports.files import upload
from tests.sync.copy import LISTS, FeedCopy


def add_entries(api, count, *tags):
    sent = {"date": "2024-03-04", "tag_names": list(tags), "create_tags": True}
    return api.post("/entries/bulk", {"entries": [sent] * count}).expect(201)["entries"]


def up_to_date(api, **options):
    copy = FeedCopy(api, **options)
    copy.check()
    return copy


def test_an_empty_family_gives_an_empty_page_and_a_cursor(api):
    page = api.get("/changes").expect(200)

    nothing = {name: [] for name in LISTS}
    assert page == {**nothing, "deleted": nothing, "next": page["next"], "more": False}
    assert api.get("/changes", since=page["next"]).expect(200) == page


def test_rows_look_as_their_lists_show_them(api, stranger):
    stranger.entry("Not ours", "theirs")
    food = api.category("Food")
    tag = api.tag("old", archived=True, folder_id=api.folder("Trips")["id"])
    api.entry("Lunch", "old", category_id=api.category("Cafes", parent_id=food["id"])["id"])
    api.rule(description_contains=["tea"], add_tag_ids=[tag["id"]], set_category_id=food["id"])

    page = api.get("/changes").expect(200)

    assert {name: page[name] for name in LISTS} == {n: FeedCopy(api).listed(n) for n in LISTS}


@pytest.mark.parametrize("per_page", [1, 2, 3])
def test_a_first_download_needs_no_log_and_sends_each_row_once(api, per_page):
    api.folder("Trips"), api.category("Food"), api.category("Fuel")
    for day in (3, 1, 1, 2):
        api.entry("Lunch", "a", "b", date=f"2024-03-0{day}")
    log.start_again()

    sent = FeedCopy(api, per_page).catch_up()

    assert sent == {"folders": 1, "tags": 2, "categories": 2, "entries": 4}


def test_writes_between_the_pages_of_a_first_download_are_not_lost(api):
    first, _, last = (api.entry("Lunch", date=f"2024-03-0{day}") for day in (1, 2, 3))
    copy = FeedCopy(api, per_page=1)
    copy.read_page()

    api.patch(f"/entries/{last['id']}", {"date": "2020-01-01"}).expect(200)
    api.delete(f"/entries/{first['id']}").expect(204)
    api.tag("late")

    copy.check()


def test_a_page_ends_inside_a_large_operation(api, monkeypatch):
    monkeypatch.setattr(log, "IDS_IN_CHANGE", 4)
    add_entries(api, 11, "old"), api.tag("new")
    copy = up_to_date(api, per_page=3)
    merged = api.merge("new", "old")

    page = copy.read_page()
    assert (len(page["entries"]), page["more"]) == (3, True)
    api.undo(merged).expect(200)
    copy.check()


def test_a_tags_new_look_sends_the_tag_alone_and_a_count_sends_nothing(api):
    food = api.category("Food")
    api.entry("Lunch", "food", category_id=food["id"])
    copy, tag = up_to_date(api), api.tags()["food"]

    api.patch(f"/tags/{tag['id']}", {"name": "meals", "color": "#112233"}).expect(200)
    assert copy.catch_up() == {"tags": 1}
    api.entry("Supper", "meals", category_id=food["id"])
    assert copy.catch_up() == {"entries": 1}
    api.patch(f"/tags/{tag['id']}", {"name": "meals"}).expect(200)
    assert copy.catch_up() == {}


CHANGES = {
    "rename": lambda api, ids: api.patch(f"/tags/{ids['old']}", {"name": "older"}),
    "merge": lambda api, ids: api.merge("new", "old"),
    "tag delete": lambda api, ids: api.delete(f"/tags/{ids['old']}"),
    "category delete": lambda api, ids: api.delete(f"/categories/{ids['Cafes']}"),
    "category merge": lambda api, ids: api.post(
        f"/categories/{ids['Food']}/merge", {"source_ids": [ids["Cafes"]]}
    ),
    "bulk update": lambda api, ids: api.post(
        "/entries/bulk_update",
        {"filter": {"tags": "old"}, "add_tag_ids": [ids["new"]], "category_id": ids["Food"]},
    ),
}


@pytest.mark.parametrize("name", CHANGES)
def test_a_change_and_its_undo_send_the_entries_they_touch_and_move_their_time(api, name):
    cafes = api.category("Cafes", parent_id=api.category("Food")["id"])
    api.entry("Tea #old", "old", category_id=cafes["id"]), api.entry("Bus", "new")
    ids = {name: row["id"] for name, row in (api.tags() | api.categories()).items()}
    stored = Entry.objects.order_by("pk").values_list("updated_at", flat=True)
    copy, times = up_to_date(api), [list(stored.all())]

    def check():
        assert copy.catch_up()["entries"] == 1
        copy.check()
        times.append(list(stored.all()))
        assert [now > then for then, now in zip(*times[-2:], strict=True)] == [True, False]

    reply = CHANGES[name](api, ids)
    check()
    if "X-Operation-Id" in reply.headers:
        api.undo(reply).expect(200)
        check()


def test_rows_that_a_write_moves_on_the_side_are_sent(api):
    outer = api.folder("Outer")
    api.folder("Inner", parent_id=outer["id"]), api.tag("filed", folder_id=outer["id"])
    api.tag("first", aliases=["second"])
    food = api.category("Food")
    api.category("Cafes", parent_id=food["id"])
    api.rule(description_contains=["tea"], set_category_id=food["id"])
    copy = up_to_date(api)

    api.delete(f"/folders/{outer['id']}").expect(204)
    api.tag("second")
    deleted = api.delete(f"/categories/{food['id']}")
    assert copy.catch_up() == {"folders": 2, "tags": 3, "categories": 2, "rules": 1}
    copy.check()
    api.undo(deleted).expect(200)
    copy.check()


def test_an_import_and_its_undo_are_sent(api):
    copy = up_to_date(api)

    imported = upload(api, b"Date,Description,Amount,Tags,Category\n2024-03-14,Tea,-2,hot,Cafes\n")
    assert copy.catch_up() == {"tags": 1, "categories": 1, "entries": 1}
    api.undo(imported).expect(200)
    copy.check()
    assert not any(copy.rows.values())


def test_writes_at_the_shell_are_sent(api, family):
    api.entry("Lunch")
    copy = up_to_date(api)

    (tag,) = make_tags(family, "new")
    Entry.objects.get().tags.add(tag)
    Tag.objects.update(archived=True)

    assert copy.catch_up() == {"tags": 1, "entries": 1}
    copy.check()


def test_a_refused_write_sends_nothing(api):
    copy = up_to_date(api)
    sent = {"date": "2024-03-04", "tag_names": ["new"], "create_tags": True, "currency": "?"}

    api.post("/entries", sent).expect(422)

    assert copy.catch_up() == {}


def forged(api, **changes):
    cursor = read_cursor(api.get("/changes").json["next"])
    return write_cursor(Cursor(cursor.position, Download(**changes)))


@pytest.mark.parametrize("since", ["", "nonsense", "MSAy", "MSAyIDMgNA", "é", "LTEgMiAz", "\x00"])
def test_a_malformed_cursor_is_a_422(api, since):
    assert "since" in api.get("/changes", since=since).expect(422)["details"]


@pytest.mark.parametrize("changes", [{"source": 5}, {"day": 0}, {"day": 10**7}, {"pk": 2**63}])
def test_a_cursor_outside_its_range_is_a_422(api, changes):
    api.get("/changes", since=forged(api, **changes)).expect(422)


def test_another_familys_cursor_has_no_place(api, stranger):
    api.get("/changes", since=stranger.get("/changes").json["next"]).expect(409)


def test_a_cursor_from_a_future_that_a_failover_lost_is_a_409(api):
    api.tag("lost")
    since = api.get("/changes").json["next"]

    # The same id, given out again for another change.
    Change.objects.update(created_at=F("created_at") + timedelta(seconds=1))

    assert "Start again" in api.get("/changes", since=since).expect(409)["message"]


@pytest.mark.parametrize("is_first_download", [True, False])
def test_a_row_from_a_future_that_was_lost_between_two_pages_is_a_409(api, is_first_download):
    copy = FeedCopy(api, per_page=1)
    if not is_first_download:
        copy.catch_up()
    entries = [api.entry("Lunch", amount="-1") for _ in range(3)]
    copy.read_page()

    with transaction.atomic():
        api.patch(f"/entries/{entries[1]['id']}", {"amount": "-999"}).expect(200)
        assert [entry["amount"] for entry in copy.read_page()["entries"]] == ["-999.00"]
        transaction.set_rollback(True)

    api.get("/changes", **copy.since).expect(409)
    api.tag("A change that may be given the lost one's id")
    api.get("/changes", **copy.since).expect(409)


def test_the_feed_can_start_from_now(api):
    api.entry("Old")
    start = api.get("/changes", since="now").expect(200)
    api.entry("New")

    page = api.get("/changes", since=start["next"]).expect(200)

    assert (start["entries"], start["more"]) == ([], False)
    assert [entry["description"] for entry in page["entries"]] == ["New"]


def test_only_the_lists_that_are_asked_for_are_sent(api, monkeypatch):
    monkeypatch.setattr(log, "IDS_IN_CHANGE", 4)
    add_entries(api, 2, "first"), api.folder("Trips")
    first = api.get("/changes", lists="tags,rules").expect(200)
    add_entries(api, 8, "first"), api.tag("second")

    second = api.get("/changes", lists="tags,rules", since=first["next"], per_page=3).expect(200)

    for page, name in ((first, "first"), (second, "second")):
        assert [tag["name"] for tag in page["tags"]] == [name]
        assert (page["entries"], page["folders"], page["more"]) == ([], [], False)
    assert "lists" in api.get("/changes", lists="tag").expect(422)["details"]


@pytest.mark.parametrize(("days", "status"), [(89, 200), (91, 409)])
def test_deletions_are_kept_for_ninety_days(api, days, status):
    folder = api.folder("Trips")
    behind = up_to_date(api)
    api.delete(f"/folders/{folder['id']}").expect(204)
    idle = up_to_date(api)
    Change.objects.update(created_at=F("created_at") - timedelta(days))
    for copy in (behind, idle):
        position = read_cursor(copy.since["since"]).position
        stamp = position.stamp - timedelta(days) // timedelta(microseconds=1)
        copy.since["since"] = write_cursor(Cursor(position._replace(stamp=stamp)))

    api.delete(f"/tags/{api.tag('An operation')['id']}").expect(204)

    assert api.get("/changes", **behind.since).status == status
    idle.check()


def test_an_idle_poll_is_one_query(api, django_assert_num_queries):
    copy = up_to_date(api)
    copy.read_page()

    with django_assert_num_queries(1):
        copy.read_page()


def test_a_page_and_a_merge_take_as_many_queries_at_any_size(api):
    def queries(size):
        add_entries(api, size, f"old{size}"), api.tag(f"new{size}")
        copy = up_to_date(api)
        with CaptureQueriesContext(connection) as captured:
            api.merge(f"new{size}", f"old{size}")
            copy.read_page()
        return len(captured)

    assert queries(30) == queries(450)
