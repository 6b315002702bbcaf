"""The page's HTML and its steps. tests/browser/test_review.py has what its script does."""

from urllib.parse import parse_qs, urlsplit

import pytest

from accounts.base.admin.actions import NOTHING_TO_DO
from categories.models import Category
from entries.models import Rule
from history.models import Operation
from tests.admin.browsing import Visitor
from tests.factories import make_category, make_entry, make_member, make_tag
from tests.suggestions.review_page import REVIEW, category_names, choice, choose, picks, step


def test_a_line_has_its_sum_examples_suggestions_and_their_reason(editor, add, coffee):
    add("SQ *KESTREL BEANS 9{} DERBY", "-3.20", count=3)

    page = editor.get(REVIEW)

    assert picks(page) == {"Kestrel Beans": ["Coffee 98%"]}
    assert page.one(".line").texts(".line-note")[:3] == [
        "SQ *KESTREL BEANS 92 DERBY · SQ *KESTREL BEANS 91 DERBY",
        "3 entries",
        "Like “SQ *KESTREL BEANS 045 DERBY” on 2024-03-04",
    ]
    assert page.one(".line-sum").text.startswith("−9.60 USD")
    assert page.texts(".tag-pick") == ["treat"]
    assert "Accept 3 sure suggestions" in page.texts("button")


def test_an_opened_group_has_a_line_for_each_entry(editor, add):
    add("INKWELL BOOKS {}", "-12", count=2)
    key = editor.get(REVIEW).one(".line").attrs["data-key"]

    titles = list(picks(editor.get(REVIEW, open=key)))

    assert titles == ["Inkwell Books", "INKWELL BOOKS 1", "INKWELL BOOKS 0"]


def test_the_starter_set_has_kinds_and_brings_hints(editor, family, add):
    add("ELM PHARMACY 12", "-8")
    add("ORBIT LTD 4410", "2000")
    add("SALARY DINER 3", "-20")
    assert "Use these categories" in editor.get(REVIEW).texts("button")

    assert step(editor, "start")["message"] == "Added 16 categories."
    assert step(editor, "start")["message"] == NOTHING_TO_DO

    page, kinds = editor.get(REVIEW), dict(Category.objects.values_list("name", "kind"))
    assert (kinds["Bills"], kinds["Salary"], kinds["Transfers"]) == (
        "expense",
        "income",
        "transfer",
    )
    assert picks(page) == {
        "Elm Pharmacy": ["Health"],
        "Orbit": ["Salary", "Other income"],
        "Salary Diner": ["Eating out"],
    }
    assert page.all(".starters") == []
    assert step(editor, "accept")["message"] == "Nothing was saved: no suggestion is sure."


def test_a_refund_is_no_income_and_a_web_address_is_no_hint(editor, add):
    add("ELM OUTFITTERS 12 REFUND", "8")
    add("INKWELL 7 inkwell.com/bill", "-20")
    step(editor, "start")

    assert picks(editor.get(REVIEW)) == {"Elm Outfitters": [], "Inkwell": []}


def test_a_choice_teaches_the_lines_that_are_left_and_can_be_undone(editor, add):
    bought, _ = add("INKWELL BOOKS {}", "-12", count=5), add("INKWELL BOOKS REFUND", "12")

    answer = choose(editor, bought, category_name="Reading")

    assert answer["message"] == 'Put 5 entries of "Inkwell Books" in "Reading".'
    assert [text.split()[0] for text in picks(editor.get(REVIEW))["Inkwell Books"]] == ["Reading"]
    step(editor, "undo", {"operation_id": answer["operation_id"]})
    assert category_names(bought) == [None] * 5


def test_a_typed_name_finds_a_category_by_its_alias_or_makes_a_tag(editor, family, add):
    make_category(family, "Reading", aliases=["Books"])
    (entry,) = add("INKWELL", "-12")

    tagged = choose(editor, [entry], tag_name="gift")
    assert tagged["message"] == 'Tagged 1 entry of "Inkwell" with "gift".'
    assert editor.get(REVIEW).one(".line-name").texts(".chip") == ["gift"]
    choose(editor, [entry], category_name="books")
    assert category_names([entry]) == ["Reading"]


def test_a_choice_spares_an_entry_that_was_sorted_meanwhile(editor, add, coffee, fuel):
    entries = add("INKWELL", "-12") + add("INKWELL", "-12", fuel)

    answer = choose(editor, entries, category_id=coffee.pk)

    assert category_names(entries) == ["Coffee", "Fuel"]
    assert answer["is_warning"]
    assert "Not 1 other, sorted or deleted elsewhere" in answer["done"]


def test_a_choice_that_another_tab_has_made_stores_nothing(editor, add, fuel):
    answer = choose(editor, add("INKWELL", "-12", fuel), category_name="Reading")

    assert "Not saved: already in Fuel" in answer["done"]
    assert (Category.objects.count(), Operation.objects.count()) == (1, 0)


@pytest.mark.parametrize(
    ("amounts", "picked", "kind"),
    [
        (["-120", "45"], {}, "expense"),
        (["900"], {}, "income"),
        (["900"], {"category_kind": "transfer"}, "transfer"),
        ([None], {}, None),
    ],
)
def test_a_new_category_gets_the_kind_picked_or_shown(editor, add, amounts, picked, kind):
    entries = [add("INKWELL", amount)[0] for amount in amounts]

    choose(editor, entries, category_name="Reading", **picked)

    assert Category.objects.get().kind == kind


def test_a_refused_name_is_explained_and_nothing_is_kept(editor, add):
    entries = add("INKWELL", "-12")
    choices = [choice(entries, category_name=name) for name in ("Reading", "TV")]

    answer = step(editor, "choose", {"choices": choices}, 422)

    assert answer["message"] == "Name is too short (minimum is 3 characters)."
    assert not Category.objects.exists()


@pytest.mark.parametrize(
    ("past", "like", "unlike"),
    [
        (["SQ *ARCO 1 DERBY"], "ARCO 99 LEEDS", "MARCOS PIZZA"),
        (["APPLE.COM/BILL 86"], "APPLE.COM/BILL 90", "APPLE VALLEY MARKET 12"),
        (["BIGBOX0412"], "BIGBOX7781", "BOX 7781"),
    ],
)
def test_always_makes_a_rule_for_the_merchant(editor, add, coffee, treat, past, like, unlike):
    entries = [add(description, "-5")[0] for description in past]

    step(editor, "always", choice(entries, category_id=coffee.pk, tag_ids=[treat.pk]))

    later = add(like, "-9") + add(like, "9") + add(unlike, "-9")
    assert category_names(later) == ["Coffee", None, None]
    assert later[0].linked_ids == {treat.pk}


@pytest.mark.parametrize("place", ["page", "history"])
def test_undoing_a_choice_deletes_its_rule(editor, api, add, coffee, place):
    entries = add("INKWELL", "-12")
    made = {"operation_id": choose(editor, entries, category_id=coffee.pk)["operation_id"]}
    step(editor, "always", choice(entries, category_id=coffee.pk, **made))
    assert Operation.objects.get().summary.endswith('in "Coffee", and made 1 rule')

    if place == "page":
        step(editor, "undo", made)
    else:
        api.post(f"/operations/{made['operation_id']}/undo").expect(200)

    assert (category_names(entries), Rule.objects.count()) == ([None], 0)
    step(editor, "always", choice(entries, category_id=coffee.pk, **made), 409)
    assert not Rule.objects.exists()


def test_one_line_of_several_is_taken_back_with_its_rule_and_new_tags(editor, add, coffee, treat):
    books, vets = add("INKWELL", "-12") + add("INKWELL", "-9", tags=[treat]), add("ELM VETS", "-80")
    lines = [choice(each, category_id=coffee.pk, tag_ids=[treat.pk]) for each in (books, vets)]
    made = {"operation_id": step(editor, "choose", {"choices": lines})["operation_id"]}
    first, second = (step(editor, "always", line | made)["rule_id"] for line in lines)

    step(editor, "undo-line", lines[0] | made | {"rule_id": first})

    assert category_names(books + vets) == [None, None, "Coffee"]
    assert [entry.tags.count() for entry in books + vets] == [0, 1, 1]
    assert [rule.pk for rule in Rule.objects.all()] == [second]
    step(editor, "undo", made)
    assert (category_names(books + vets), Rule.objects.count()) == ([None] * 3, 0)


def test_a_rule_for_time_goes_by_its_words(editor, add, coffee):
    step(editor, "always", choice(add("Coffee break", minutes=15), category_id=coffee.pk))

    later = add("Long coffee break", minutes=30) + add("Coffee order", minutes=5)
    assert category_names(later) == ["Coffee", None]


def test_renaming_a_merchant_to_another_joins_their_lines(editor, add):
    entries = add("AMZN MKTP 4411", "-9") + add("AMAZON.COM 8812", "-9")
    sent = choice(entries[:1], name=entries[0].merchant, new_name="amazon")

    answer = step(editor, "rename", sent)

    line = editor.get(REVIEW).one(".line")
    assert (line.attrs["data-key"], line.attrs["data-title"]) == (answer["key"], "Amazon")
    assert "blank" in step(editor, "rename", sent | {"new_name": " "}, 422)["message"]


def test_a_single_entry_links_to_its_split_page_and_back(editor, family, add):
    (entry,) = add("MEGAMART", "-100")
    add("INKWELL", "-12", count=2)

    (link,) = editor.get(REVIEW, to="2025-01-01").all(".line")[1].all("a")

    address = urlsplit(link.attrs["href"])
    assert address.path == f"/admin/entries/entry/{entry.pk}/split/"
    assert parse_qs(address.query) == {"next": [f"{REVIEW}?family={family.pk}&to=2025-01-01"]}
    assert editor.get(link.attrs["href"]).status == 200


def test_no_rule_is_made_that_would_match_everything(editor, add, coffee):
    answer = step(editor, "always", choice(add("", "-12"), category_id=coffee.pk), 400)

    assert "needs words" in answer["message"]


def test_accepting_keeps_to_the_pages_filter_and_refuses_a_wrong_one(editor, add, coffee):
    entries = [add("SQ *KESTREL BEANS 1 DERBY", "-3.20", date=f"202{n}-01-01")[0] for n in (4, 5)]

    step(editor, "accept", status=400, to="someday")
    step(editor, "accept", to="2024-12-31")

    assert category_names(entries) == ["Coffee", None]


def test_a_viewer_reads_and_takes_no_step(family, add, coffee):
    viewer, entries = Visitor(make_member(family, "viewer").user), add("KESTREL BEANS 1", "-3.20")

    page = viewer.get(REVIEW)

    assert "disabled" in page.one(".pick").attrs
    assert page.all(".dock", ".line-finder", ".tick") == []
    for name in ("choose", "accept", "always", "undo", "undo-line", "rename", "start"):
        step(viewer, name, {"choices": [choice(entries, category_id=coffee.pk)]}, 403)


def test_another_familys_ids_are_refused(editor, stranger, add, coffee):
    ours, other = add("INKWELL", "-12"), stranger.family
    theirs = [make_entry(other, "INKWELL")]
    operation_id = stranger.delete(f"/tags/{stranger.tag('gone')['id']}").headers["X-Operation-Id"]

    for sent in (
        choice(theirs, category_id=coffee.pk),
        choice(ours, category_id=make_category(other, "Theirs").pk),
        choice(ours, tag_ids=[make_tag(other, "theirs").pk]),
    ):
        step(editor, "choose", {"choices": [sent]}, 422)
        step(editor, "always", sent, 422)
    step(editor, "undo", {"operation_id": operation_id}, 422)

    assert editor.post(f"{REVIEW}step/?step=start&family={other.pk}").status == 404
    assert editor.get(REVIEW, family=other.pk).status == 404
    assert editor.get("entries/entry/suggestions/", family=other.pk, description="a").status == 404
    assert category_names(ours + theirs) == [None, None]


def test_what_people_wrote_stays_text(editor, family, add):
    markup = "</script><img src=x>"
    entries = add(markup, "-12", count=2)

    answer = choose(editor, entries[:1], category_name="A < B", tag_name=markup)

    assert "<img" not in answer["state"] + answer["done"]
    assert editor.get(REVIEW).one("#review").all("img") == []


def test_the_entrys_form_asks_for_suggestions(editor, add, coffee):
    (entry,) = add("SQ *KESTREL BEANS 1 DERBY", "-3.20")
    scripts = editor.open(entry).all("script")
    (url,) = filter(None, (script.attrs.get("data-suggestions") for script in scripts))

    page = editor.get(f"{url}&description={entry.description}&amount=-3.20")

    assert page.texts("button") == ["Coffee 98%", "+ treat"]
