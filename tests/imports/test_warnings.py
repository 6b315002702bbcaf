from imports import problems
from imports.problems import Warnings


def test_warnings_about_rows_are_counted_past_the_limit_and_those_about_the_file_stay(monkeypatch):
    monkeypatch.setattr(problems, "LISTED_WARNINGS", 1)
    warnings = Warnings()

    warnings.left_out(2, "it is pending")
    warnings.left_out(3, "it is pending")
    warnings.add("Line 4 may be a balance.", option="skip_lines", value="4")
    warnings.add("The signs were guessed.", option="negate")

    assert [notice.sentence for notice in warnings.notices()] == [
        "Line 2 was left out: it is pending.",
        "The signs were guessed.",
        "2 more warnings are not listed.",
    ]
