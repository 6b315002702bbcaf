"""Scores the importer on every month of every invented bank, fresh and with a saved profile."""

import pytest

from imports.problems import OptionNeeded
from imports.profiles.learning import taught, topic
from imports.profiles.profile import OPEN, Profile
from tests.imports.corpus.banks import BANKS
from tests.imports.files import read


def expected(bank, rows):
    lines = [f"{row.date} {row.text} {row.amount} {bank.currency}" for row in rows]
    return lines[::-1] if bank.newest_first else lines


def score(bank, rows):
    try:
        reading = read(bank.file(rows))
    except OptionNeeded:
        return "A"
    if reading.lines == expected(bank, rows):
        return "D" if reading.notices else "R"
    return "W" if any(notice.option for notice in reading.notices) else "S"


@pytest.mark.parametrize("name", BANKS)
def test_a_fresh_guess_gets_its_score(name):
    bank = BANKS[name]

    assert "".join(score(bank, rows) for rows in bank.months) == bank.scores


def test_no_month_is_misread_in_silence():
    assert [name for name, bank in BANKS.items() if "S" in bank.scores] == []


@pytest.mark.parametrize("name", BANKS)
def test_a_profile_reads_every_later_month_rightly_and_asks_for_no_option(name):
    bank, saved = BANKS[name], OPEN
    for rows in bank.months:
        reading = read(bank.file(rows), saved=saved, **bank.options if saved is OPEN else {})
        fresh = [each for each in reading.notices if topic(each, saved) not in saved.accepted]

        assert reading.lines == expected(bank, rows)
        assert saved is OPEN or [each.sentence for each in fresh if each.option] == []
        assert not any(record.user_name or record.tags for record in reading.records)
        assert reading.balances_agree is not False

        saved = Profile.from_json(taught(saved, reading.profile, reading.notices).as_json())
