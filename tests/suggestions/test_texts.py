import pytest
from hypothesis import given
from hypothesis import strategies as st

from suggestions.texts import READ_WORDS, read_text


@pytest.mark.parametrize(
    ("description", "merchant", "reading"),
    [
        ("TST* Café Möwe 12 A7B9 KIEL", "Café Möwe", ("café möwe", "cafe mowe kiel tst")),
        ("AMZN MKTP 4411", "Amazon", ("amazon", "amazon amzn mktp")),
        ("Mo’s roof, part 2", None, ("mos roof part", "mos roof part")),
        ("10442", None, ("10442", "10442")),
        ("☕", None, ("☕", "☕")),
        ("", None, ("", "")),
    ],
)
def test_the_words_start_with_the_merchants_and_have_no_numbers(description, merchant, reading):
    assert read_text(description, merchant) == reading


@given(st.text("SQ *1a_'’.\u0301ß½ﬁ店☕\n"), st.none() | st.text("Sa 1☕", min_size=1))
def test_any_text_is_read_into_a_few_words(description, merchant):
    assert len(read_text(description, merchant).words.split(" ")) <= READ_WORDS
