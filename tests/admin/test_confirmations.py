"""A confirmation says all that a delete or a merge will change."""

import pytest

from entries.models import Rule
from tests.factories import make_category, make_entry, make_tag

PAGE = [{"type": "text", "content": "Fuse box"}]


@pytest.fixture
def moves(family):
    moves = make_category(family, "Moves", kind="transfer")
    make_entry(family, amount=-5, category=make_category(family, "Savings", parent=moves))
    for amount in (-400, -30, 400):
        make_entry(family, amount=amount, category=moves)
    Rule.objects.create(family=family, name="Card", words=["visa"], set_category=moves)
    return moves


def effects(page):
    return [listed.texts("li") for listed in page.all(".effects")]


def test_deleting_a_category(editor, moves):
    (said,) = effects(editor.get(f"categories/category/{moves.pk}/delete/"))
    assert said == [
        'The subcategory "Savings" will move to the top level, and keep the kind transfer.',
        "2 entries will count as spending, and no longer as a transfer.",
        "1 entry will count as income, and no longer as a transfer.",
        'The rule "Card" will no longer set a category.',
    ]


def test_merging_categories_has_an_outlook_for_each_survivor(editor, family, moves):
    other = make_category(family, "Other")
    make_entry(family, amount=-9, category=other)
    assert effects(editor.act("merge", moves, other)) == [
        ["1 entry will count as a transfer, and no longer as spending."],
        [
            '"Other" gets the kind transfer.',
            'The subcategory "Savings" will move under "Other", and keep the kind transfer.',
            "1 entry will count as a transfer, and no longer as spending.",
            'The rule "Card" will use "Other" instead.',
        ],
    ]


def test_deleting_a_tag(editor, family):
    tag = make_tag(family, "Cellar", content=PAGE)
    Rule.objects.create(family=family, name="Wine", words=["wine"], add_tag_ids=[tag.pk])
    assert effects(editor.act("delete_selected", tag)) == [
        [
            'The page of "Cellar" will be lost.',
            "Printed labels will lead nowhere.",
            'The rule "Wine" will no longer add them.',
        ]
    ]


def test_merging_tags(editor, family):
    public = make_tag(family, "Cellar", content=PAGE, read_access="public")
    ours = make_tag(family, "Basement", content=PAGE, billable=False)
    make_entry(family, tags=[public])
    assert effects(editor.act("merge", public, ours)) == [
        ['The page of "Basement" will be lost.'],
        [
            'The page of "Cellar" will be lost.',
            'A printed label of "Cellar" will need a login.',
            'Time tagged "Cellar" will become unbillable.',
        ],
    ]


def test_a_parent_is_in_use_if_its_children_are(editor, family):
    home = make_category(family, "Home")
    make_entry(family, category=make_category(family, "Rent", parent=home))
    make_category(family, "Pets")
    assert editor.get("categories/category/", use="unused").column("category") == ["Pets"]
    assert editor.get("categories/category/", use="used").column("category") == ["Home", "Rent"]
