"""Sure means what the family's own record says it can."""

from datetime import date, timedelta
from statistics import mean

import pytest

from benchmarks.accuracy import answers_for
from benchmarks.time_log import time_log
from suggestions.calibration import Bars, TrackRecord
from suggestions.index import Example, Index
from suggestions.texts import read_text
from suggestions.voting import SURE
from tests.factories import make_category


def test_a_time_log_whose_projects_change_is_right_when_sure(monkeypatch):
    def right_when_sure():
        answers = answers_for(time_log(days=500))
        return [answer.is_right for answer in answers if answer.confidence >= SURE]

    calibrated = right_when_sure()
    monkeypatch.setattr(TrackRecord, "bars", lambda record: Bars())

    assert len(calibrated) > 100
    assert mean(calibrated) >= 0.97
    assert mean(right_when_sure()) < 0.95


@pytest.mark.parametrize(("projects", "is_sure"), [("AAAA", True), ("ABCD", False)])
def test_a_long_run_is_sure_unless_such_runs_have_ended_before(api, family, add, projects, is_sure):
    categories = {name: make_category(family, f"Project {name}") for name in set(projects)}
    for week in range(8 * len(projects)):
        day = date(2024, 1, 1) + timedelta(weeks=week)
        add("Meeting", category=categories[projects[week // 8]], minutes=30, date=day, count=4)

    first = api.get("/suggestions", description="Meeting", minutes=30).expect(200)["categories"][0]

    assert (first["name"], first["confidence"] >= SURE) == (f"Project {projects[-1]}", is_sure)


def test_a_record_that_is_kept_equals_a_new_one_after_its_past_is_corrected():
    index, reading = Index(), read_text("Meeting")
    for day in range(120):
        index.add(reading, Example(day, day, 0, 1.0, 1 + day // 40, ()))
    record = TrackRecord(index)
    before = record.bars()

    index.remove(range(80))
    for day in range(80):
        index.add(reading, Example(day, day, 0, 1.0, 3, ()))

    assert before != record.bars() == TrackRecord(index).bars() == Bars(SURE, SURE)
