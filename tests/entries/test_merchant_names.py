"""Reading a merchant's name, with and without a family's other descriptions to learn from."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from entries.merchants.learning import learn
from entries.merchants.reading import NOTHING_KNOWN, read_merchant
from entries.models.labels import MERCHANT

SHOPS = ["Pine Grocer", "Rivet Cycles", "Cobalt", "Harbour Fuel", "Lark Valley Bakery", "Quill"]
BRANDS = ["Prisma", "Alepa", "Neste", "Motonet", "Tokmanni", "Hesburger"]
TOWNS = ["LEEDS", "YORK", "BATH", "MILTON KEYNES", "DERBY", "HULL", "EXETER", "ST ALBANS"]


def merchants(descriptions):
    lexicon = learn(descriptions)
    return [read_merchant(description, lexicon) for description in descriptions]


def statement(wording, shops, visits=3):
    return [
        wording.format(
            shop=shop.upper(),
            n=1000 + 37 * visit + 411 * place,
            day=f"{10 + visit + place}.03",
            town=TOWNS[(place + 3 * visit) % len(TOWNS)],
        )
        for place, shop in enumerate(shops)
        for visit in range(visits)
    ]


@pytest.mark.parametrize(
    ("description", "merchant"),
    [
        ("SQ *BLUE BOTTLE 2231", "Blue Bottle"),
        ("KESTREL BEANS DERBY GB", "Kestrel Beans"),
        ("BIGBOX #0412 DERBY", "Bigbox"),
        ("BIGBOX0412 DERBY", "Bigbox"),
        ("BIGBOX KHGT2201", "Bigbox"),
        ("Zettle_*Kestrel Beans", "Kestrel Beans"),
        ("PAYPAL *INKWELL 4029357733", "Inkwell"),
        ("POS DEBIT 11/02 SQ *KESTREL BEANS", "Kestrel Beans"),
        ("PURCHASE AUTHORIZED ON 11/02 BIGBOX FUEL 12 DERBY", "Bigbox Fuel"),
        ("KARTENZAHLUNG BÄCKEREI MÖWE//KIEL/DE", "Bäckerei Möwe"),
        ("ZELLE PAYMENT TO ELM LETTINGS 8F21", "Elm Lettings"),
        ("ONLINE TRANSFER TO SAVINGS 4821", "Transfer to Savings"),
        ("DD *DOORDASH NOODLEBAR 855", "Doordash"),
        ("RIDER *EATS A9D57C5", "Rider Eats"),
        ("MO’S DINER", "Mo’s Diner"),
        ("TINKER JOE S #0186", "Tinker Joe's"),
        ("7-ELEVEN 31042", "7-Eleven"),
        ("AT&T 800-555", "AT&T"),
        ("KFC", "KFC"),
        ("FLICKS.COM/BILL LOS ALTOS", "Flicks"),
        ("www.inkwell.co.uk", "Inkwell"),
        ("HERON FOODS LTD", "Heron Foods"),
        ("STADTWERKE KIEL ABSCHLAG STROM VERTRAG 12", "Stadtwerke Kiel"),
        ("CARD PAYMENT 0412", "Card Payment"),
        ("Card Factory", "Card Factory"),
        ("iPhone repair", "iPhone repair"),
        ("Coffee #work", "Coffee"),
        ("Lunch with the new neighbours", "Lunch with the new neighbours"),
        ("किराना दुकान 12", "किराना दुकान"),
        ("10442", "10442"),
        ("☕", "☕"),
        (" \u200b", None),
    ],
)
def test_a_first_description_has_a_tidy_name(description, merchant):
    assert read_merchant(description, NOTHING_KNOWN) == merchant


@pytest.mark.parametrize("visits", [1, 3])
@pytest.mark.parametrize(
    "wording",
    [
        "CHECK CARD PURCHASE {shop} {n}",
        "Point of Sale Withdrawal {shop}",
        "Debit Card Purchase - {shop} {n} {town}",
        "NOTA-NR {day} {shop}",
        "KORTTIOSTO {shop}",
        "ZAKUP PRZY UŻYCIU KARTY {shop} WARSZAWA",
        "Оплата товаров и услуг {shop} {n}",
        "ΑΓΟΡΑ ΜΕ ΚΑΡΤΑ {n} {shop}",
        "PAIEMENT PSC {day} {shop} CARTE 4417",
        "Mobil ödeme: ALIŞVERİŞ {shop}, KART NO : XXXXXXXX4417",
        "Kartenumsatz {shop}//{town}/DE {day}",
        "TILLPOINT* {shop} {n} LEEDS",
        "CONTACTLESS TXN AT {shop} ON {day}",
        "{shop} {n} {town} GB",
    ],
)
def test_a_banks_wording_is_learnt_in_any_language(wording, visits):
    found = merchants(statement(wording, SHOPS, visits))
    assert found == [shop for shop in SHOPS for _ in range(visits)]


@pytest.mark.parametrize(
    "wording",
    [
        "CHECK CARD PURCHASE {shop} {n}",
        "KORTTIOSTO {shop} {town}",
        "Korttiosto: {shop}",
        "ZAKUP PRZY UŻYCIU KARTY {shop}",
    ],
)
def test_a_wording_is_learnt_before_names_of_one_word(wording):
    descriptions = statement(wording, BRANDS) + statement("{shop} {n} {town}", SHOPS)
    assert set(merchants(descriptions)) == {*BRANDS, *SHOPS}


@pytest.mark.parametrize(
    "branch",
    [
        "BIGBOX {town}",
        "BIGBOX {n} {town}",
        "BIGBOX #{n} {town} CA",
        "BIGBOX {town} GB",
        "BIGBOX {town} {n}",
        "BIGBOX 2231 {town}",
    ],
)
@pytest.mark.parametrize("wording", ["", "CHECK CARD PURCHASE ", "KORTTIOSTO "])
def test_a_chain_with_branches_in_many_towns_is_one(branch, wording):
    branches = [wording + branch.format(town=town, n=100 + n) for n, town in enumerate(TOWNS)] * 2
    others = statement(wording + "{shop} {n}", SHOPS)
    assert set(merchants(branches + others)) == {"Bigbox", *SHOPS}


def test_the_towns_of_some_chains_are_known_after_other_names():
    branches = [f"{shop.upper()} {town}" for shop in SHOPS[:2] for town in TOWNS[:3]]
    assert set(merchants([*branches, "QUILL YORK"])) == {*SHOPS[:2], "Quill"}


def test_a_chain_alone_is_no_wording():
    assert set(merchants([f"BIGBOX STORES {town}" for town in TOWNS] * 2)) == {"Bigbox Stores"}


def test_a_rare_wording_is_known_by_its_start_and_its_shop():
    descriptions = [*statement("KORTTI OSTO {shop}", SHOPS), "KORTTI PALAUTUS PINE GROCER"]
    assert merchants(descriptions)[-1] == "Pine Grocer"


def test_what_changes_after_a_name_is_left_out():
    rents = [f"ELM LETTINGS PAYMENT {month}" for month in ("MAY", "JUNE", "JULY", "AUGUST", "OCT")]
    assert len(set(merchants(rents))) == 1


def test_names_that_only_begin_alike_stay_apart():
    names = ["Apple", "Apple Store", "Apple Music", "Apple Valley Market", "Apple Valley Dental"]
    names += ["The Old Bell", "The Range", "The Copper Kettle", "The Book Nook", "The Gym Hall"]
    assert merchants([f"{name.upper()} 12" for name in names]) == names


@given(st.lists(st.text("SQ *1a_'’.:,\u0301ß½ﬁ店☕\n\u200b", max_size=20), max_size=12))
def test_any_text_gives_a_name_that_can_be_stored_or_none(descriptions):
    for name in filter(None, merchants(descriptions)):
        assert MERCHANT.clean(name) == name
