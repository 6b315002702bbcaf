import unicodedata

import pytest
from django.core.exceptions import ValidationError
from hypothesis import given
from hypothesis import strategies as st

from core.names import clean_name, name_key, search_key, sort_key, text_key
from tags.models import Tag

any_text = st.text(st.characters(exclude_categories=()), max_size=12)
awkward_text = st.text(
    "aAß ẞİıſﬁÅÅ\u030a\u0301\u0345\t\xa0\u200b\u2028\x00\x1f\ud800ǅΣς🇩🇪\u200d", max_size=8
)


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        ("  Road \t\n trip\xa0", "Road trip"),
        ("La\u030an", "Lån"),
        ("👨‍👩‍👧", "👨‍👩‍👧"),
        ("<b>=1+1", "<b>=1+1"),
        ("ﬁne", "ﬁne"),
    ],
)
def test_a_name_is_tidied(typed, stored):
    assert clean_name(typed) == stored


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("", "can't be blank"),
        (" \u200b\u2060 ", "can't be blank"),
        ("\u3164", "can't be blank"),
        ("\ufe0f", "can't be blank"),
        ("a\x00", "can't contain a NUL character"),
        ("a\ud83d", "can't contain a lone surrogate"),
        ("a\x1b[0m", "can't contain control characters"),
        ("a\x1fb", "can't contain control characters"),
    ],
    ids=ascii,
)
def test_a_name_is_refused(typed, message):
    with pytest.raises(ValidationError) as refusal:
        clean_name(typed)
    assert refusal.value.messages == [message]


@pytest.mark.parametrize(
    ("one", "other"), [("Test", "TEST"), ("Straße", "STRASSE"), ("ﬁne", "FINE"), ("Ｚｏｏ", "zoo")]
)
def test_spellings_of_one_name_share_a_key(one, other):
    assert name_key(one) == name_key(other)


def test_accents_and_flags_tell_names_apart():
    assert len(set(map(name_key, ["Lan", "Lån", "Län", "🇩🇪", "🇬🇧"]))) == 5


def test_an_accented_letter_sorts_with_its_base_letter():
    names = ["apple", "Banana", "Éclair", "Łódź", "mango", "Øl", "pear", "Zoo"]
    assert sorted(names, key=sort_key, reverse=True) == names[::-1]


def test_marks_that_spell_a_word_are_no_accents():
    assert search_key("が") != search_key("か")
    assert search_key("किताब") == "किताब"


def test_free_text_is_searched_with_its_spaces_collapsed():
    assert text_key("CAFÉ   Central\nWien") == "cafe central wien"


@given(any_text | awkward_text)
def test_any_text_is_refused_or_becomes_a_stable_name(text):
    try:
        name = clean_name(text)
    except ValidationError:
        return
    assert clean_name(name) == name == unicodedata.normalize("NFC", name)
    assert name == " ".join(name.split())
    assert not any(unicodedata.category(character) in ("Cc", "Cs") for character in name)
    assert name_key(unicodedata.normalize("NFD", name)) == name_key(name)
    assert name_key(name_key(name)) == name_key(name)


@pytest.mark.django_db
def test_the_database_agrees_with_python_on_uniqueness_and_order(api):
    stored = {}

    @given(any_text | awkward_text)
    def create(text):
        reply = api.post("/tags", {"name": text})
        if reply.status == 201:
            assert name_key(reply.json["name"]) not in stored
            stored[name_key(reply.json["name"])] = reply.json["name"]
        elif reply.expect(422)["error"] == "Name has already been taken":
            assert name_key(clean_name(text)) in stored

    create()
    assert len(stored) > 20
    assert list(api.tags()) == sorted(stored.values(), key=sort_key)


def test_a_name_that_folds_past_what_can_be_indexed_is_refused():
    assert Tag.check_name("😀" * 255) == "😀" * 255
    with pytest.raises(ValidationError, match="too long once its ligatures are spelled out"):
        Tag.check_name("\ufdfa" * 255)
