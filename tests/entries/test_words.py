import pytest

from tests.factories import make_entry, make_tag


@pytest.mark.parametrize(
    ("words", "description", "found"),
    [
        ("leeds ride eats", "RIDE *EATS 59F Leeds", True),
        ("leeds ride eats", "RIDE *TRIP Leeds", False),
        ("ride-eats!", "eats_ride", True),
        ("arco", "ARCO#4411", True),
        ("arco", "MARCOS PIZZA", False),
        ("cafe", "«Café»", True),
        ("кофе", "Кофейня", False),
        ("кофе", "КОФЕ, чай", True),
        ("कित", "किताब", False),
        ("咖啡", "星巴克咖啡店", True),
        ("uber", "支付Uber车费", True),
        ("🍕", "Friday🍕🍺", True),
        ("lou's", "LOU’S DINER", True),
        ("100%", "1000", False),
        ("", "Anything", True),
    ],
)
def test_words_are_whole_and_in_any_order(api, family, words, description, found):
    make_entry(family, description)
    assert api.descriptions(words=words) == [description] * found


def test_each_word_may_be_in_the_description_or_the_notes(api, family):
    make_entry(family, "Card", notes="at\nArco")
    assert api.descriptions(words="arco card") == ["Card"]


@pytest.mark.parametrize("words", ["***", " ".join(map(str, range(65)))], ids=["none", "many"])
def test_words_that_cannot_be_looked_for_are_refused(api, words):
    assert list(api.get("/entries", words=words).expect(422)["details"]) == ["words"]


@pytest.mark.parametrize("typed", ["lou's", "lou’s"])
def test_a_search_takes_one_apostrophe_for_another(api, family, typed):
    for description in ("LOU'S", "Lou’s", "Lous"):
        make_entry(family, description)
    make_entry(family, "Noted", notes="lou‘s")
    make_tag(family, "Lou’s")
    assert api.descriptions(search=typed) == ["LOU'S", "Lou’s", "Noted"]
    assert list(api.tags(search=typed)) == ["Lou’s"]
