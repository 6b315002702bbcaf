from itertools import permutations

import pytest

from categories.models import Category
from categories.services import delete_categories, give_kinds, merge_categories
from categories.tree import CategoryTree
from history.services import undo
from tests.factories import make_category, make_entry


@pytest.fixture
def rows(family):
    moves = make_category(family, "Moves", kind="transfer")
    food = make_category(family, "Food", kind="expense")
    made = [
        *(moves, food, make_category(family, "Plain")),
        make_category(family, "Savings", parent=moves),
        make_category(family, "Interest", parent=moves, kind="income"),
        make_category(family, "Cafes", parent=food),
    ]
    return {row.name: row for row in made}


def kinds(family):
    tree = CategoryTree.of(family.pk)
    return {row.name: tree.kind_of(row.pk) for row in Category.objects.all()}


@pytest.mark.parametrize(
    ("source", "into", "gained"),
    [
        ("Moves", None, {}),
        ("Moves", "Food", {}),
        ("Moves", "Cafes", {}),
        ("Moves", "Savings", {}),
        ("Moves", "Plain", {"Plain": "transfer"}),
        ("Savings", "Plain", {"Plain": "transfer"}),
    ],
)
def test_categories_keep_their_kinds_and_an_undo_leaves_no_trace(
    family, rows, source, into, gained
):
    tree, expected = CategoryTree.of(family.pk), kinds(family) | gained
    del expected[source]

    if into:
        operation = merge_categories([rows[source]], into=rows[into])
    else:
        operation = delete_categories([rows[source]])

    assert kinds(family) == expected
    undo(operation)
    assert CategoryTree.of(family.pk) == tree


def test_a_survivor_takes_the_kind_that_most_entries_had(family, rows):
    make_entry(family, category=rows["Cafes"])
    merge_categories([rows["Savings"], rows["Cafes"]], into=rows["Plain"])
    assert kinds(family)["Plain"] == "expense"


def test_a_child_that_cannot_go_back_to_its_parent_keeps_its_kind(family, rows):
    child_gone = delete_categories([rows["Cafes"]])
    delete_categories([rows["Food"]])
    parent_gone = delete_categories([rows["Moves"]])
    Category.objects.filter(name="Savings").update(parent=rows["Plain"])

    undo(child_gone), undo(parent_gone)

    assert (kinds(family)["Cafes"], kinds(family)["Savings"]) == ("expense", "transfer")


@pytest.mark.parametrize("order", list(permutations(["Savings", "Cafes"])))
def test_a_survivor_has_the_kind_of_the_merge_that_still_stands(family, rows, order):
    tree = CategoryTree.of(family.pk)
    was = kinds(family)
    merges = {n: merge_categories([rows[n]], into=rows["Plain"]) for n in ("Savings", "Cafes")}

    undo(merges[order[0]])
    assert kinds(family)["Plain"] == was[order[1]]
    undo(merges[order[1]])
    assert CategoryTree.of(family.pk) == tree


def test_giving_kinds_leaves_chosen_ones_alone_and_can_be_undone(family, rows):
    before = kinds(family)
    operation = give_kinds(family.pk, {rows["Plain"]: "expense", rows["Moves"]: "expense"})
    assert operation.summary == 'Gave the category "Plain" the kind expense'
    assert kinds(family) == before | {"Plain": "expense"}
    assert undo(operation).undo_changed
    assert kinds(family) == before
