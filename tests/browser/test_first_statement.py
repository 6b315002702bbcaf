"""From an empty family and a bank's file to an answer, with every action counted."""

import calendar
from collections import Counter
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from random import Random

import pytest
from playwright.sync_api import expect

from tests.browser.importing import choose_files
from tests.browser.steps import log_in, settled
from tests.server import serving

# As the bank writes it, the category that it should get, times a month, and the usual amount.
HABITS = [
    ("SQ *KESTREL BEANS {} DERBY", "Eating out", 12, -4),
    ("GREENLEAF MARKET #{} DERBY", "Groceries", 8, -60),
    ("BIGBOX STORE #{} NORTHFIELD", "Groceries", 4, -90),
    ("BIGBOX FUEL #{} NORTHFIELD", "Transport", 4, -50),
    ("TST* LUNA PIZZA {} DERBY", "Eating out", 4, -30),
    ("CITYLINK TRANSIT {}", "Transport", 8, -3),
    ("PAYPAL *INKWELL {}", "Shopping", 3, -25),
    ("ELM PHARMACY {} DERBY", "Health", 2, -15),
    ("PAWS AND CLAWS {} DERBY", "Pets", 2, -35),
    ("ORBIT LTD PAYROLL {}", "Salary", 2, 1900),
    ("STANDING ORDER TO HOLLOWAY HOMES {}", "Housing", 1, -1100),
    ("NORTHWIND ENERGY {}", "Bills", 1, -95),
    ("FLICKBOX.COM {}", "Subscriptions", 1, -12),
    ("ONLINE TRANSFER TO SAVINGS {}", "Transfers", 1, -400),
]
NEWCOMERS = [("QUAYSIDE CINEMA {}", "Leisure", 1, -22), ("TRIM AND CO {}", "Personal care", 1, -28)]


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """One of this file's own, with no family but its first."""
    with serving(tmp_path_factory.mktemp("data")) as running:
        yield running


def month_of_rows(months_ago, habits):
    """Each has a date, a description, an amount and its category."""
    first, chance = datetime.now(UTC).date().replace(day=1), Random(months_ago)
    for _ in range(months_ago):
        first = (first - timedelta(1)).replace(day=1)
    days = calendar.monthrange(first.year, first.month)[1]
    return [
        (
            first + timedelta(n * (days - 1) // max(times - 1, 1)),
            text.format(chance.randrange(1_000, 9_999)),
            Decimal(usual * chance.randrange(80, 120)) / 100,
            category,
        )
        for text, category, times, usual in habits
        for n in range(times)
    ]


class Person:
    """An action is a click, the choice of a file, or a name typed and entered."""

    def __init__(self, page):
        self.page, self.actions, self.page_loads = page, 0, 0
        page.on("load", self.count_load)

    def count_load(self):
        self.page_loads += 1

    def click(self, target):
        self.actions += 1
        target.click()

    def press(self, name):
        self.click(self.page.get_by_role("button", name=name))

    def follow(self, name):
        with self.page.expect_navigation():
            self.click(self.page.get_by_role("link", name=name, exact=True))

    def import_statement(self, rows):
        lines = [f"{day},{text},{amount:.2f}" for day, text, amount, _ in sorted(rows)]
        text = "\n".join(["Date,Description,Amount", *lines])
        self.follow("Import a statement")
        self.actions += 1
        choose_files(self.page, {"bank.csv": text})
        with self.page.expect_navigation():
            self.press("Import")

    def sort_what_is_left(self, rows):
        """Takes a suggestion if the right one is offered, and otherwise types the name."""
        line = self.page.locator(".line.current")
        while settled(self.page).locator(".line.current").count():
            examples = line.locator(".line-name").inner_text()
            (wanted,) = {category for _, text, _, category in rows if text in examples}
            if (offered := line.get_by_role("button", name=wanted)).count():
                self.click(offered)
            else:
                self.actions += 1
                self.page.keyboard.type(f"{wanted}\n")
        expect(self.page.locator(".review-progress")).to_have_text("Nothing is left to sort.")


def test_a_first_statement_takes_one_action_a_merchant_and_the_next_few(visitor, server):
    first = [row for months_ago in (5, 4, 3, 2) for row in month_of_rows(months_ago, HABITS)]
    second = month_of_rows(1, HABITS + NEWCOMERS)
    log_in(visitor, server.printed("Admin login"), server.printed("Password"))

    person = Person(visitor)
    person.import_statement(first)
    expect(visitor.locator(".review-progress")).to_have_text("212 entries left, from 14 merchants")
    person.press("Use these categories")
    person.sort_what_is_left(first)
    assert (person.actions, person.page_loads) == (4 + len(HABITS), 2)

    visitor.goto("/admin/")
    person = Person(visitor)
    person.import_statement(second)
    person.press("Accept 53 sure suggestions")
    person.sort_what_is_left(second)
    assert (person.actions, person.page_loads) == (4 + len(NEWCOMERS), 2)

    person.follow("See where the money went")
    person.follow("Last month")
    spent = Counter()
    for _, _, amount, category in second:
        if category not in ("Salary", "Transfers"):
            spent[category] -= amount
    expect(visitor.locator("[data-measure=spending] .amount")).to_have_text(
        f"{spent.total():,.2f} USD"
    )
    expect(visitor.locator(".totals tbody th")).to_have_text(
        [name for name, _ in spent.most_common()]
    )
    with server.api() as api:
        stored = api.get("/entries", params={"per_page": 1000}).json()["entries"]
    assert sorted((entry["description"], entry["category"]["name"]) for entry in stored) == sorted(
        (text, category) for _, text, _, category in first + second
    )
