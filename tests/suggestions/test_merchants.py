import pytest
from hypothesis import given
from hypothesis import strategies as st

from suggestions.merchants import read_description, read_text, written_name


@pytest.mark.parametrize(
    ("description", "merchant", "written"),
    [
        ("KESTREL BEANS DERBY GB", "kestrel beans", "KESTREL BEANS"),
        ("BIGBOX #0412 DERBY", "bigbox", "BIGBOX"),
        ("BIGBOX0412 DERBY", "bigbox", "BIGBOX"),
        ("SQ *KESTREL BEANS 12", "kestrel beans", "KESTREL BEANS"),
        ("Zettle_*Kestrel Beans", "kestrel beans", "Kestrel Beans"),
        ("PAYPAL *INKWELL 4029357733", "inkwell", "INKWELL"),
        ("POS DEBIT 11/02 SQ *KESTREL BEANS", "kestrel beans", "KESTREL BEANS"),
        ("PURCHASE AUTHORIZED ON 11/02 BIGBOX FUEL DERBY", "bigbox fuel", "BIGBOX FUEL"),
        ("KARTENZAHLUNG BÄCKEREI MÖWE KIEL", "backerei mowe", "BÄCKEREI MÖWE"),
        ("ZELLE PAYMENT TO ELM LETTINGS 8F21", "elm lettings", "ELM LETTINGS"),
        ("ONLINE TRANSFER TO SAVINGS 4821", "transfer to savings", "TRANSFER TO SAVINGS"),
        ("DD *DOORDASH NOODLEBAR 855", "doordash", "DOORDASH"),
        ("THE OLD BELL DERBY", "the old bell", "THE OLD BELL"),
        ("MO’S DINER DERBY", "mos diner", "MO’S DINER"),
        ("FLICKS.COM LOS ALTOS", "flicks", "FLICKS"),
        ("CARD PAYMENT 0412", "card payment", "CARD PAYMENT"),
        ("Lunch with the neighbours", "lunch with the neighbours", "Lunch with the neighbours"),
        ("किराना दुकान 12", "किराना दुकान", "किराना दुकान"),
        ("10442", "10442", "10442"),
        ("☕", "☕", "☕"),
        ("", "", ""),
    ],
)
def test_the_merchant_is_found(description, merchant, written):
    assert read_description(description).merchant == merchant
    assert written_name(description) == written


def test_the_words_start_with_the_merchant_and_have_no_numbers():
    assert read_description("TST* Café Möwe 12 A7B9 KIEL").words == "cafe mowe kiel tst"


@given(st.text("SQ *1a_'’.\u0301ß½ﬁ店☕\n"))
def test_any_text_has_a_name_that_is_part_of_it(text):
    assert written_name(text) in text
    assert len(read_description(text).words.split()) <= 10


@given(st.text("SQ *017ab\u0301½²☕", max_size=30))
def test_reading_like_numbers_once_changes_no_reading(text):
    assert read_description(text) == read_text(text)
