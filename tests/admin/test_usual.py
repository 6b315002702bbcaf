"""Which periods an average counts."""

from datetime import date, timedelta

import pytest
from django.utils import timezone

from entries.admin.totals.coverage import Coverage
from entries.admin.totals.measures import measures_in
from entries.admin.totals.periods import Dates, Period
from entries.models import Entry

SPENT, EARNED, TIME = {"amount": -10}, {"amount": 900}, {"minutes": 30}


@pytest.fixture(autouse=True)
def on_the_24th_of_november(monkeypatch):
    monkeypatch.setattr(timezone, "localdate", lambda *args: date(2024, 11, 24))


def every(step, first, last, fields=SPENT):
    """Days are written as MM-DD."""
    start, end = (date.fromisoformat(f"2024-{day}") for day in (first, last))
    return [
        {"date": start + timedelta(n), **fields} for n in range(0, (end - start).days + 1, step)
    ]


def once(day, fields=SPENT):
    return every(1, day, day, fields)


def add(family, rows):
    Entry.objects.create_many([Entry(family=family, **row) for row in rows])


STATEMENTS = every(2, "07-01", "10-31")
SALARIES = every(30, "07-25", "10-25", EARNED)


@pytest.mark.parametrize(
    ("measure", "rows", "months"),
    [
        ("spending", STATEMENTS, [7, 8, 9, 10]),
        ("spending", STATEMENTS + once("01-15", TIME), [7, 8, 9, 10]),
        ("spending", STATEMENTS + once("01-15"), [7, 8, 9, 10]),
        ("spending", STATEMENTS + once("06-01"), [7, 8, 9, 10]),
        ("spending", STATEMENTS + once("06-18"), [7, 8, 9, 10]),
        ("spending", STATEMENTS + once("01-15") + once("03-02") + once("05-30"), [7, 8, 9, 10]),
        ("spending", STATEMENTS + every(3, "02-01", "02-29"), [2, 7, 8, 9, 10]),
        ("spending", STATEMENTS + every(30, "01-25", "06-25", EARNED), [7, 8, 9, 10]),
        (
            "spending",
            STATEMENTS + every(2, "01-01", "10-31", SPENT | {"currency": "EUR"}),
            [7, 8, 9, 10],
        ),
        ("spending", every(1, "07-20", "09-06"), [8]),
        ("spending", every(1, "07-01", "08-31") + once("11-02"), [7, 8]),
        ("spending", every(30, "07-20", "09-20"), [7, 8, 9]),
        ("spending", every(30, "07-20", "09-20") + once("01-03"), [7, 8, 9]),
        ("income", STATEMENTS + SALARIES + once("01-15", EARNED), [7, 8, 9, 10]),
        ("income", STATEMENTS + SALARIES[:2], [7, 8, 9, 10]),
        ("income", STATEMENTS + SALARIES[2:], [9, 10]),
        ("net", STATEMENTS + every(30, "01-25", "10-25", EARNED), [7, 8, 9, 10]),
        ("time", STATEMENTS + every(1, "08-01", "09-30", TIME), [8, 9]),
        ("time", every(1, "07-01", "08-05", TIME) + every(1, "08-28", "09-30", TIME), [7, 8, 9]),
    ],
)
def test_a_measure_is_averaged_over_the_months_in_which_it_was_recorded(
    family, measure, rows, months
):
    add(family, rows)
    whole = Coverage(family.pk, Dates()).whole_periods(
        measures_in("USD")[measure], "month", Dates()
    )
    assert [n for n in range(1, 13) if Period.of("month", date(2024, n, 1)) in whole] == months
    assert len(whole) == len(months)


@pytest.mark.parametrize("stray", [TIME, SPENT])
def test_an_old_stray_leaves_the_usual_as_it_was(editor, family, stray):
    def verdicts():
        totals = editor.get("entries/entry/totals/").follow("Last month")
        return editor.get("").one(".month").texts("b")[0], totals.one(".figures").texts("small")[0]

    add(family, every(1, "08-01", "11-24"))
    before = verdicts()
    add(family, once("02-10", stray))
    assert verdicts() == before == ("The same as usual by the 24th.", "5.00 USD more than usual")


def test_home_compares_equal_days_and_says_where_the_entries_end(editor, family):
    add(family, every(1, "08-01", "11-20") + once("11-28"))
    text = editor.get("").one(".month").text
    assert "200.00 USD The same as usual by the 20th." in text
    assert "The entries end on 20 November." in text
