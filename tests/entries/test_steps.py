from entries.models import Entry
from entries.services.bulk import Change, update_in_steps
from entries.services.categorising import apply_categories, record_categories
from history.models import Kind, Operation
from history.services import record_operation, undo
from tests.factories import make_category, make_entry, make_tags


def to(category, **more):
    return Change(sets_category=True, category_id=category and category.pk, **more)


def named(*descriptions):
    return Entry.objects.filter(description__in=descriptions)


def categories():
    return dict(Entry.objects.values_list("description", "category__name"))


def test_steps_are_one_operation_whose_undo_keeps_later_edits(api, family):
    old, food, car = (make_category(family, name) for name in ("Old", "Food", "Car"))
    for description in "abcde":
        make_entry(family, description, category=old)
    steps = [(named(*"abde"), to(food)), (named("b"), to(car)), (named("c"), to(None))]

    assert update_in_steps(family.pk, steps).changed == 5
    assert categories() == {"a": "Food", "b": "Car", "c": None, "d": "Food", "e": "Food"}

    operation = Operation.objects.get()
    named("d").update(category=car)
    named("e").delete()
    undo(operation)
    undo(Operation.objects.latest("pk"))
    assert categories() == dict.fromkeys("abce", "Old") | {"d": "Car"}
    assert [row["entries_count"] for row in api.categories().values()] == [1, 0, 4]


def test_categories_can_be_recorded_first_and_applied_later(api, family):
    old, new = make_category(family, "Old"), make_category(family, "New")
    make_entry(family, "a", category=old)
    with record_operation(family.pk, Kind.BULK_UPDATE) as operation:
        record_categories(operation, named("a"), new.pk)
        apply_categories(operation)
    assert (categories(), api.categories()["New"]["entries_count"]) == ({"a": "New"}, 1)
    undo(operation)
    assert categories() == {"a": "Old"}


def test_steps_may_take_back_each_others_tags_and_accounts(family):
    kept, passing, added = make_tags(family, "kept", "passing", "added")
    entry = make_entry(family, "a", [kept], account="Giro")
    changes = [
        Change(add_tag_ids=[passing.pk], remove_tag_ids=[kept.pk], sets_account=True),
        Change(add_tag_ids=[added.pk], sets_account=True, account="Card"),
        Change(add_tag_ids=[kept.pk], remove_tag_ids=[passing.pk]),
    ]
    update_in_steps(family.pk, [(named("a"), change) for change in changes])
    assert (set(entry.tags.all()), named("a").get().account) == ({kept, added}, "Card")
    undo(Operation.objects.get())
    assert (set(entry.tags.all()), named("a").get().account) == ({kept}, "Giro")
