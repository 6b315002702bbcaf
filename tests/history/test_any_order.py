"""Undoing operations in any order that is allowed ends where undoing them newest first does."""

import random

import pytest
from django.db import transaction
from hypothesis import settings

from categories.models import Category
from categories.services import delete_categories, merge_categories
from core.errors import Conflict
from entries.models import Entry, LabelAlias, Link
from entries.models.labels import ACCOUNT, MERCHANT
from entries.services.bulk import Change, update_entries
from entries.services.labels import rename_label
from entries.services.removal import delete_entries
from history.models import Operation
from history.services import undo
from tags.models import Tag
from tags.services import delete_tags, merge_tags
from tests.factories import make_category, make_entry, make_tags

NAMES = ["Ash", "Birch", "Cedar"]
STORIES = settings().max_examples // 10


class Story:
    """Random changes to three entries, most of which are operations."""

    def __init__(self, family, seed):
        self.family, self.random = family, random.Random(seed)

    def some_entries(self):
        ids = list(Entry.objects.order_by("pk").values_list("pk", flat=True))
        return Entry.objects.filter(pk__in=[pk for pk in ids if self.random.random() < 0.8])

    def shuffled(self, model):
        rows = list(model.objects.order_by("pk"))
        return self.random.sample(rows, len(rows))

    def change(self, **change):
        update_entries(self.family.pk, self.some_entries(), Change(**change))

    def a_value(self, field):
        values = [row.pk for row in self.shuffled(Category)] if field == "category_id" else NAMES
        return self.random.choice([*values, None])

    def set_value(self, field):
        self.change(values={field: self.a_value(field)})

    def edit_value(self, field):
        self.some_entries().update(**{field: self.a_value(field)})

    def replace_value(self, field):
        if label := {"account": ACCOUNT, "merchant": MERCHANT}.get(field):
            if names := label.names(self.family.pk):
                name, new_name = (
                    self.random.choice(names),
                    self.random.choice([*NAMES, "ASH", "Elm"]),
                )
                rename_label(self.family.pk, label, name, new_name)
        elif len(categories := self.shuffled(Category)) > 1:
            if self.random.random() < 0.7:
                merge_categories(categories[:1], into=categories[1])
            else:
                delete_categories(categories[:1])

    def set_tags(self, field):
        ids = [tag.pk for tag in self.shuffled(Tag)[:2]]
        cut = self.random.randint(0, 2)
        self.change(add_tag_ids=ids[:cut], remove_tag_ids=ids[cut:])

    def replace_tag(self, field):
        if len(tags := self.shuffled(Tag)) > 1:
            if self.random.random() < 0.7:
                merge_tags(tags[:1], into=tags[1])
            else:
                delete_tags(tags[:1])

    def delete_entry(self, field):
        for entry in self.shuffled(Entry)[:1]:
            delete_entries(self.family.pk, Entry.objects.filter(pk=entry.pk))

    def tell(self, field):
        steps = [self.set_value] * 4 + [self.replace_value] * 2 + [self.edit_value]
        if field == "tags":
            steps = [self.set_tags] * 5 + [self.replace_tag] * 2
        for step in self.random.choices([*steps, self.delete_entry], k=self.random.randint(3, 5)):
            step(field)


def state():
    entries = Entry.objects.order_by("pk")
    return (
        list(entries.values_list("description", "category_id", "account", "merchant")),
        sorted(Link.objects.values_list("entry_id", "tag_id")),
        [sorted(m.objects.values_list("name", "entries_count")) for m in (Tag, Category)],
        sorted(LabelAlias.objects.values_list("field", "alias", "name")),
    )


def state_after_undoing(operations):
    """None if one of them is refused. Nothing is kept."""
    with transaction.atomic():
        try:
            for operation in operations:
                undo(operation)
            return state()
        except Conflict:
            return None
        finally:
            transaction.set_rollback(True)


@pytest.mark.parametrize("field", ["category_id", "account", "merchant", "tags"])
def test_the_order_of_undos_makes_no_difference(family, field):
    tags = make_tags(family, *NAMES)
    for place, name in enumerate(NAMES):
        category = make_category(family, name)
        make_entry(family, name, tags[place:], category=category, account=name, amount=-1)
    compared = 0

    for seed in range(STORIES):
        with transaction.atomic():
            story = Story(family, seed)
            story.tell(field)
            operations = list(Operation.objects.order_by("-pk"))
            chosen = [each for each in operations if seed % 2 or story.random.random() < 0.7]
            if (expected := state_after_undoing(chosen)) is not None:
                for order in (chosen[::-1], story.random.sample(chosen, len(chosen))):
                    if (found := state_after_undoing(order)) is not None:
                        compared += 1
                        told = [f"{each.pk}: {each}" for each in operations[::-1]]
                        assert found == expected, (seed, told, [each.pk for each in order])
            transaction.set_rollback(True)

    assert compared > STORIES


@pytest.mark.parametrize("order", [(0, 1), (1, 0)])
def test_a_member_and_an_invoice_date_are_restored_in_either_order(api, order):
    entry, other = api.entry("Design", minutes=30), str(api.another_member().member.user_id)
    changes = [
        {"user_id": other, "invoiced_at": "2024-04-01T00:00:00.25Z"},
        {"user_id": None, "invoiced_at": "2024-05-01T00:00:00Z"},
    ]
    done = [api.post("/entries/bulk_update", {"entry_ids": [entry["id"]]} | c) for c in changes]

    undone = {place: api.undo(done[place]).expect(200) for place in order}

    assert api.reread(entry) | {"updated_at": None} == entry | {"updated_at": None}
    assert undone[0]["undo_changed"] == (order[0] == 1)
    assert undone[1]["summary"] == "Updated 1 entry: cleared the member, marked as invoiced"


@pytest.mark.parametrize("order", [(0, 1), (1, 0)])
def test_an_edit_by_hand_stays_even_if_it_looks_like_an_operations(api, order):
    entry = api.entry(account="a")
    done = [
        api.post("/entries/bulk_update", {"entry_ids": [entry["id"]], "account": name})
        for name in "bc"
    ]
    api.patch(f"/entries/{entry['id']}", {"account": "b"}).expect(200)
    assert [api.undo(done[place]).json["undo_changed"] for place in order] == [False, False]
    assert api.reread(entry)["account"] == "b"


def test_two_merges_give_a_description_back_oldest_first(api):
    entry = api.entry("#a and #c", "a", "b", "c")
    for merge in [api.merge("b", "a"), api.merge("b", "c")]:
        api.undo(merge).expect(200)
    assert api.reread(entry)["description"] == "#a and #c"
