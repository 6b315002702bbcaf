"""An invented time log, in which "Meeting" means another project every few months."""

import random
from datetime import date, timedelta
from decimal import Decimal
from typing import NamedTuple

# The Nth is done 1/N as often as the first.
TASKS = [
    "Meeting",
    "Code review",
    "Email",
    "Bug fixing",
    "Planning",
    "Design",
    "Testing",
    "Support",
]
CHORES = ["Invoicing", "Timesheets", "Tax return"]
FEATURES = ["basket", "export", "login", "maps", "payments", "reports", "search", "uploads"]
ENTRIES_A_DAY = 4
# The working days for which a project stays the main one, on average.
STAY = 60
# The shares of entries that are chores, for an earlier project, and that name their project.
CHORE, EARLIER, NAMED = 0.12, 0.03, 0.3


class Labelled(NamedTuple):
    date: date
    description: str
    amount: Decimal | None
    minutes: int
    category: str


def time_log(days: int = 730, seed: int = 1) -> list[Labelled]:
    chance, log = random.Random(seed), []

    def new_project() -> str:
        return "".join(chance.choice("bdfgklmnprstv") + chance.choice("aeiou") for _ in range(3))

    projects = [new_project(), new_project()]
    for day in (date(2024, 1, 1) + timedelta(n) for n in range(days)):
        if day.weekday() > 4:
            continue
        if chance.random() < 1 / STAY:
            projects.append(new_project())
        for _ in range(ENTRIES_A_DAY):
            category = projects[-2 if chance.random() < EARLIER else -1]
            (text,) = chance.choices(TASKS, [1 / rank for rank in range(1, len(TASKS) + 1)])
            if chance.random() < CHORE:
                text, category = chance.choice(CHORES), "Office"
            elif chance.random() < NAMED:
                text = f"{category} {chance.choice(FEATURES)}"
            log.append(Labelled(day, text, None, chance.choice([15, 30, 60, 90, 120]), category))
    return log
