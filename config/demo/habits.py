"""A year of what the demo family spends, earns and works on."""

from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal
from random import Random
from typing import NamedTuple, NotRequired, TypedDict

DAYS = 365
BANK, CARD = "Current account", "Credit card"
# The card is paid off on this day of the month, and the money takes a while to arrive.
CARD_DAY, CARD_DELAY = 3, timedelta(days=2)
UNFILED_DAYS = 65


class Habit(NamedTuple):
    # A {} stands for a branch's or a receipt's number.
    descriptions: list[str]
    # Empty where a rule sets it.
    category: str
    # Each with its chance of being on an entry.
    tags: dict[str, float]
    amounts: tuple[int, int]
    account: str = CARD


class EntryFields(TypedDict):
    """An entry's fields, with the names of its category and its tags."""

    date: date
    description: str
    category: str
    tags: list[str]
    amount: NotRequired[Decimal]
    currency: NotRequired[str]
    account: NotRequired[str]
    minutes: NotRequired[int]


# By the day of the month.
MONTHLY = {
    1: Habit(["Rent"], "Rent", {"Essentials": 1}, (-1450, -1450), BANK),
    5: Habit(["Electricity and water"], "Utilities", {"Essentials": 1}, (-190, -95), BANK),
    9: Habit(["Film streaming"], "", {}, (-14, -14)),
    12: Habit(["Family music plan"], "", {"Subscripton": 0.3}, (-17, -17)),
    15: Habit(["Swimming lessons"], "School", {"Kids": 1, "Subscription": 1}, (-60, -60), BANK),
    20: Habit(["Refund for returned tiles"], "Repairs", {"Renovation": 1}, (15, 60)),
    25: Habit(["Salary"], "Income", {}, (4900, 4900), BANK),
    26: Habit(["Transfer to savings"], "Savings", {}, (-400, -400), BANK),
}

# Each with the times a week that it happens.
WEEKLY = [
    (
        3,
        Habit(
            [
                "POINT OF SALE CORNER MARKET {}",
                "POINT OF SALE GREEN GROCER {}",
                "SQ *FARMERS MARKET",
            ],
            "",
            {},
            (-110, -12),
        ),
    ),
    (
        2,
        Habit(
            ["SQ *KESTREL BEANS {}", "POINT OF SALE LARK BAKERY {}"],
            "Coffee",
            {"Café": 0.8, "Cafe": 0.15},
            (-12, -3),
        ),
    ),
    (
        0.6,
        Habit(
            ["Trattoria", "Noodle bar"],
            "Restaurants",
            {"Date night": 0.6, "date-night": 0.2},
            (-90, -35),
        ),
    ),
    (1, Habit(["Train ticket", "Bus pass"], "Public transport", {"Reimbursable": 0.4}, (-38, -4))),
    (
        0.5,
        Habit(
            [
                "POINT OF SALE RIVET HARDWARE {}",
                "RIVET HARDWARE.COM {}",
                "TIMBERLINE {}",
                "TMBRLN YARD {}",
            ],
            "Repairs",
            {"Renovation": 1, "Tax deductible": 0.2},
            (-260, -18),
        ),
    ),
    (
        0.4,
        Habit(["Seeds and soil", "Fruit tree"], "Home", {"Garden": 0.8, "Gardn": 0.2}, (-70, -8)),
    ),
    (
        0.5,
        Habit(
            ["School trip", "New shoes", "Books"], "School", {"Kids": 1, "Gifts": 0.2}, (-75, -10)
        ),
    ),
    (0.4, Habit(["POINT OF SALE PET SHOP {}", "Vet visit"], "", {}, (-120, -15))),
    (0.2, Habit(["Cash machine"], "", {}, (-100, -100), BANK)),
]

AWAY = [
    Habit(["Guest house"], "Hotels", {"Travel": 1}, (-180, -90)),
    Habit(["Lunch", "Dinner by the water"], "Restaurants", {"Travel": 1}, (-85, -20)),
    Habit(["Museum", "Boat tour"], "Leisure", {"Travel": 1, "Kids": 0.5}, (-60, -15)),
]
FLIGHTS = Habit(["Flights for four"], "Flights", {"Travel": 1}, (-1300, -600))
# How many days ago each began, for how many days, and its currency.
TRIPS = {"Alps": (310, 5, "EUR"), "Lisbon": (150, 7, "EUR"), "New York": (24, 4, "USD")}

# The hashtag in each is a tag's name.
WORK = {
    "#Design of the order page": "Design",
    "#Design review and fixes": "Design",
    "Weekly #Meeting": "Meeting",
    "Planning #Meetings": "Meetings",
    "Invoices and #Paperwork": "Paperwork",
}
CLIENTS = ["Bakery site", "Library app"]


def year_of_entries(today: date, chance: Random) -> Iterator[EntryFields]:
    for ago in reversed(range(DAYS)):
        day = today - timedelta(days=ago)
        habits = [habit for times, habit in WEEKLY if chance.random() < times / 7]
        if day.day in MONTHLY:
            habits.append(MONTHLY[day.day])
        yield from (payment(habit, day, chance) for habit in habits)
        if day.day == CARD_DAY and ago >= CARD_DELAY.days:
            yield from paying_off_the_card(day, chance, is_filed=ago > UNFILED_DAYS)
        for place, (start, days, currency) in TRIPS.items():
            if start - days < ago <= start:
                for habit in [FLIGHTS, *AWAY] if ago == start else AWAY:
                    yield payment(habit, day, chance, place) | {"currency": currency}
        if day.weekday() < 5 and chance.random() < 0.6:
            description = chance.choice(list(WORK))
            yield {
                "date": day,
                "description": description,
                "minutes": 15 * chance.randint(2, 16),
                "category": "Client work",
                "tags": [WORK[description], chance.choice(CLIENTS)],
            }


def paying_off_the_card(day: date, chance: Random, *, is_filed: bool) -> Iterator[EntryFields]:
    """Both sides of a transfer. Those that are not filed wait in the review."""
    category = "Transfers" if is_filed else ""
    sent = payment(Habit(["ONLINE PMT CARD 4417"], category, {}, (-1400, -900), BANK), day, chance)
    yield sent
    arrival = Habit(["PAYMENT - THANK YOU"], category, {}, (0, 0))
    yield payment(arrival, day + CARD_DELAY, chance) | {"amount": -sent["amount"]}


def payment(habit: Habit, day: date, chance: Random, *more_tags: str) -> EntryFields:
    least, most = habit.amounts
    return {
        "date": day,
        "description": chance.choice(habit.descriptions).format(chance.randint(1000, 9999)),
        "amount": Decimal(chance.randint(100 * least, 100 * most)).scaleb(-2),
        "category": habit.category,
        "account": habit.account,
        "tags": [
            *(name for name, odds in habit.tags.items() if chance.random() < odds),
            *more_tags,
        ],
    }
