"""Splitting an entry in the admin, and joining its parts."""

from decimal import Decimal

import pytest

from categories.models import Category
from entries.models import Entry
from tests.factories import make_category, make_entry, make_tag


@pytest.fixture
def entry(family):
    food, trip = make_category(family, "Food"), make_tag(family, "Trip")
    return make_entry(family, "Market", [trip], amount=Decimal(-50), category=food, notes="a\nb")


def split(page, **fields):
    """Takes `size_1` for the second part's size."""
    return page.submit(**{"-".join(name.rsplit("_", 1)[::-1]): v for name, v in fields.items()})


def parts():
    entries = Entry.objects.order_by("pk")
    return list(entries.values_list("amount", "category__name", "tags__name", "notes"))


def test_an_empty_part_takes_what_is_left(editor, entry):
    page = editor.open(entry).follow("Split")

    done = split(page, size_1="12,50", category_1="new:Soap", tag_ids_1=[], notes_1="Bath")

    assert parts() == [(Decimal("-37.5"), "Food", "Trip", "a\nb"), (-12.5, "Soap", None, "Bath")]
    assert Category.objects.get(name="Soap").kind == "expense"
    assert "one of 2 parts" in done.text
    done.undo()
    assert parts() == [(-50, "Food", "Trip", "a\nb")]


def test_a_plus_is_money_that_came_in(editor, entry):
    split(editor.open(entry).follow("Split"), size_0="-60", size_1="+10")
    assert [part[0] for part in parts()] == [-60, 10]


@pytest.mark.parametrize(
    ("sizes", "balance", "error"),
    [
        (["20", "20"], "−10.00 USD is left.", "the difference is -10.00"),
        (["", "70"], "The parts are 20.00 USD more than the whole.", "Amount can't be blank."),
        (["", "50"], "Nothing is left.", "Amount can't be blank."),
        (["", "2,000"], "−50.00 USD is left, which part 1 takes.", "two meanings"),
    ],
)
def test_parts_that_do_not_add_up_change_nothing(editor, entry, sizes, balance, error):
    page = editor.open(entry).follow("Split")

    page = split(page, size_0=sizes[0], size_1=sizes[1], category_1="new:Soap")

    assert page.one(".balance").text == balance
    assert error in " ".join(page.texts(".errorlist"))
    assert (Entry.objects.count(), Category.objects.count()) == (1, 1)


def test_time_is_split_too(editor, family):
    entry = make_entry(family, "Call", minutes=120, amount=Decimal(90))

    split(editor.open(entry).follow("Split").follow("Divide the minutes instead"), size_1="0:45")

    measures = Entry.objects.order_by("pk").values_list("minutes", "amount")
    assert list(measures) == [(75, 90), (45, None)]


def test_a_page_that_is_sent_again_splits_no_further(editor, entry):
    page = editor.open(entry).follow("Split")

    again = [split(page, size_1="10") for _ in range(2)][1]

    assert "changed while the page was open" in again.errors[""]
    assert Entry.objects.count() == 2


def test_the_list_splits_marks_and_joins(editor, entry):
    listed = split(editor.act("split", entry, query="?search=market"), size_1="10")
    assert listed.url.endswith("?search=market")
    assert listed.column("quantity") == ["Part −10.00 USD", "Part −40.00 USD"]
    assert len(listed.follow("Part").column("text")) == 2

    joined = editor.act("join", Entry.objects.latest("pk")).submit()

    assert joined.column("quantity") == ["−50.00 USD"]
    assert "Choose parts of one split" in editor.act("join", entry).message


def test_next_leads_to_no_other_site(editor, entry):
    page = editor.get(f"entries/entry/{entry.pk}/split/", next="https://example.com/")
    assert split(page, size_1="10").url.endswith(f"/{entry.pk}/change/")
