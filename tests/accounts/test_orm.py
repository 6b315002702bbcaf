"""Each ordinary Django call keeps every rule and derived value, or says what to do instead."""

from datetime import UTC, date, datetime
from decimal import Decimal
from inspect import signature

import pytest
from django.core.exceptions import ValidationError
from django.db import NotSupportedError, connection
from django.db.models import F, QuerySet, Value
from django.db.models.functions import Concat
from django.test.utils import CaptureQueriesContext

from accounts.models import ApiKey, Family, User
from categories.models import Category
from entries.models import Entry, Link
from tags.models import Folder, Tag
from tests.factories import make_category, make_entry, make_family, make_folder, make_tags


def names():
    return list(Tag.objects.order_by("sort_key").values_list("name", flat=True))


def test_update_fields_stores_those_alone_and_keeps_the_rest_for_later(family):
    (tag,) = make_tags(family, "one")
    tag.name, tag.billable = " Two ", False

    tag.save(update_fields=["name"])
    assert Tag.objects.values_list("name", "name_key", "billable").get() == ("Two", "two", True)
    tag.save()
    assert Tag.objects.get().billable is False


def test_update_fields_that_is_empty_or_mistyped_stores_nothing(family):
    (tag,) = make_tags(family, "one")
    tag.name = "two"

    tag.save(update_fields=[])
    with pytest.raises(ValueError, match="no column to store nmae"):
        tag.save(update_fields=["nmae"])

    assert names() == ["one"]


def test_update_fields_holds_for_families_users_and_keys(api, family):
    key, user = ApiKey.objects.get(), User.objects.get()
    family.name, family.currency = "Other", "EUR"
    key.name, key.scope = "Other", "read"
    user.first_name, user.last_name = "First", "Last"

    family.save(update_fields=["name"])
    key.save(update_fields=["name"])
    user.save(update_fields=["first_name"])

    assert Family.objects.values_list("name", "currency").get() == ("Other", "USD")
    assert ApiKey.objects.values_list("name", "scope").get() == ("Other", "read_write")
    assert User.objects.values_list("first_name", "last_name").get() == ("First", "")


def test_bulk_update_refuses_a_twin_and_stores_none(family):
    _, other, twin = make_tags(family, "Food", "a", "b")
    other.name, twin.name = "fine", "FOOD"

    with pytest.raises(ValidationError, match="has already been taken"):
        Tag.objects.bulk_update([other, twin], ["name"])

    assert names() == ["a", "b", "Food"]


def test_update_moves_an_entrys_links_keys_and_counts(api, family):
    make_entry(family, "Tea", make_tags(family, "one"), category=make_category(family, "Old"))
    new = make_category(family, "New")

    assert Entry.objects.update(date="2025-01-01", description="Café", category=new) == 1

    assert api.descriptions(tags="one", search="cafe", **{"from": "2025-01-01"}) == ["Café"]
    assert dict(Category.objects.values_list("name", "entries_count")) == {"Old": 0, "New": 1}


def test_update_and_save_take_expressions(family):
    entry = make_entry(family, "Tea", amount=Decimal("-1.25"), minutes=5)

    Entry.objects.update(amount=F("amount") * 2, description=Concat("description", Value(" É")))
    entry.minutes = F("minutes") + 1
    entry.save()

    stored = Entry.objects.values_list("amount", "description_key", "minutes").get()
    assert stored == (Decimal("-2.5"), "tea e", 6)


def test_update_keeps_a_time_that_it_is_given(family):
    make_tags(family, "one")
    then = datetime(2020, 1, 2, tzinfo=UTC)

    Tag.objects.update(created_at=then, updated_at=then)

    assert Tag.objects.values_list("created_at", "updated_at").get() == (then, then)


@pytest.mark.parametrize(
    ("model", "values"),
    [
        (Tag, {"color": "red"}),
        (Entry, {"minutes": -1}),
        (Family, {"currency": "euro"}),
        (User, {"email": "nobody"}),
        (ApiKey, {"rate_limit": 0}),
    ],
)
def test_update_refuses_what_the_api_refuses(api, model, values):
    api.entry("Tea", "one")

    with pytest.raises(ValidationError):
        model.objects.update(**values)


def test_a_row_cannot_be_moved_to_or_tied_to_another_family(family):
    (tag,), other = make_tags(family, "one"), make_family("Next door")

    with pytest.raises(ValidationError, match="can't be changed"):
        Tag.objects.update(family=other)
    with pytest.raises(ValidationError, match="folder"):
        make_folder(other, "Theirs").tags.add(tag)


def test_many_rows_cannot_be_moved_to_another_family_at_once(family):
    tags, other = make_tags(family, "one", "two"), make_family("Next door")
    tags[1].family = other

    with pytest.raises(ValidationError, match="can't be changed"):
        Tag.objects.update(family=other)
    with pytest.raises(ValidationError, match="can't be changed"):
        Tag.objects.save_many(tags)


def test_a_derived_value_cannot_be_written(family):
    (tag,) = make_tags(family, "one")

    with pytest.raises(NotSupportedError, match="entries_count is worked out"):
        Tag.objects.update(entries_count=7)
    tag.entries_count, tag.description = 7, "New"
    tag.save()

    assert Tag.objects.get().entries_count == 0


def test_bulk_create_checks_and_derives(family):
    Tag.objects.bulk_create([Tag(family=family, name=name) for name in ("b", " A ")])

    with pytest.raises(ValidationError, match="has already been taken"):
        Tag.objects.bulk_create([Tag(family=family, name=name) for name in ("c", "B")])
    with pytest.raises(NotSupportedError, match="get_or_create"):
        Tag.objects.bulk_create([Tag(family=family, name="b")], ignore_conflicts=True)
    assert names() == ["A", "b"]


def test_get_or_create_and_update_or_create_work(family):
    tag, _ = Tag.objects.get_or_create(family=family, name="one")

    Tag.objects.update_or_create(family=family, name="one", defaults={"description": "New"})

    assert Tag.objects.values_list("pk", "description").get() == (tag.pk, "New")


def test_links_keep_their_dates_and_counts(family):
    (tag,), entry = make_tags(family, "one"), make_entry(family)

    link = Link.objects.create(entry=entry, tag=tag)
    assert (Link.objects.get().date, Tag.objects.get().entries_count) == (date(2024, 3, 4), 1)
    with pytest.raises(NotSupportedError, match=r"entry\.tags\.add"):
        Link.objects.update(date=date(2020, 1, 1))
    link.delete()
    assert (Link.objects.count(), Tag.objects.get().entries_count) == (0, 0)


def test_a_users_new_email_reaches_cached_answers(api):
    path = f"/tags/{api.tag('one')['id']}"
    api.get(path)

    User.objects.update(email="New@Example.com")

    assert api.get(path).json["owner"]["email"] == "new@example.com"


@pytest.mark.parametrize("model", [Tag, Family])
def test_a_write_to_another_database_is_refused(family, model):
    make_tags(family, "one")
    row = model.objects.get()
    row.name = "Other"

    for write in (
        lambda: row.save(using="nonexistent"),
        lambda: model.objects.using("nonexistent").update(name="Other"),
        lambda: model.objects.using("nonexistent").bulk_create([row]),
    ):
        with pytest.raises(NotSupportedError, match="not in 'nonexistent'"):
            write()
    assert not model.objects.filter(name="Other").exists()


def test_a_save_that_cannot_be_forced_is_refused(family):
    (tag,) = make_tags(family, "one")

    with pytest.raises(NotSupportedError, match="inserts a new row"):
        tag.save(force_insert=True)
    with pytest.raises(NotSupportedError, match="inserts a new row"):
        Tag(family=family, name="two").save(force_update=True)
    with pytest.raises(TypeError, match="update_feilds"):
        tag.save(update_feilds=["name"])
    with pytest.raises(NotSupportedError, match="nonexistent"):
        tag.delete(using="nonexistent")
    assert names() == ["one"]


def test_update_takes_as_many_queries_for_300_entries_as_for_3(family):
    (tag,), category = make_tags(family, "one"), make_category(family, "New")
    counts = []
    for size in (3, 300):
        entries = [Entry(family=family, date=date(2024, 3, 4), minutes=size) for _ in range(size)]
        for entry in entries:
            entry.tag_ids = [tag.pk]
        Entry.objects.bulk_create(entries)
        with CaptureQueriesContext(connection) as queries:
            Entry.objects.filter(minutes=size).update(date="2025-01-01", category=category)
        counts.append(len(queries))

    assert counts[0] == counts[1] < 20
    assert Link.objects.filter(date=date(2025, 1, 1)).count() == 303
    assert Category.objects.get().entries_count == 303


def test_bulk_update_cannot_put_two_folders_inside_each_other(family):
    one, two = make_folder(family, "One"), make_folder(family, "Two")
    one.parent, two.parent = two, one

    with pytest.raises(ValidationError, match="inside it"):
        Folder.objects.bulk_update([one, two], ["parent"])


def test_save_many_stores_new_and_changed_rows_and_gives_those(family):
    same, changed = make_entry(family, "Same"), make_entry(family, "Old")
    changed.description, new = "Changed", Entry(family=family, date=date(2024, 3, 5))

    assert Entry.objects.save_many([same, changed, new]) == [changed, new]

    keys = Entry.objects.order_by("pk").values_list("description_key", flat=True)
    assert list(keys) == ["same", "changed", ""]


def test_true_is_a_change_from_one_inside_json(family):
    entry = make_entry(family, metadata={"paid": 1, "order": 7})
    stored = entry.updated_at

    entry.metadata = {"order": 7, "paid": 1}
    entry.save()
    assert Entry.objects.get().updated_at == stored

    entry.metadata["paid"] = True
    entry.save()
    assert Entry.objects.get().metadata["paid"] is True


def test_django_still_has_the_insert_that_new_rows_go_through():
    """It is not documented. If it changes, mend `FamilyQuerySet.insert`."""
    names = list(signature(QuerySet._insert).parameters)

    assert names[:4] == ["self", "objs", "fields", "returning_fields"]


@pytest.mark.parametrize("count", [1, 3, 25])
def test_new_rows_keep_their_own_ids_and_their_nulls(family, count):
    entries = [
        Entry(family_id=family.pk, date=date(2024, 1, 1), minutes=n or None) for n in range(count)
    ]

    Entry.objects.create_many(entries)

    stored = dict(Entry.objects.values_list("pk", "minutes"))
    assert stored == {entry.pk: n or None for n, entry in enumerate(entries)}
