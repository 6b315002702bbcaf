"""Every regular expression in the source takes steps in proportion to its text."""

import re
import sys

import pytest

from core.words import has_words
from tests.patterns.finding import all_uses, source_files, uses_in
from tests.patterns.growth import slow_text

PACKAGES = sorted({path.parts[0] for path in source_files()})
SAMPLE_SOURCE = """
import re
KEPT, TABLE = re.compile("a+"), {"b": re.compile("b+")}
def read(text, mark):
    end = "$"
    for start in ("c", "d"):
        re.sub(f"{start}{re.escape(mark)}{end}", "", text)
    return KEPT.fullmatch(text) or TABLE["b"].match(text)
"""


@pytest.fixture(autouse=True)
def deep_recursion():
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(100_000)
    yield
    sys.setrecursionlimit(limit)


@pytest.mark.parametrize("package", PACKAGES)
def test_every_pattern_takes_linear_time(package):
    """To mend one, make a repeat possessive (`*+`), bound it, or guard its start (`(?<!\\s)`)."""
    uses = [use for use in all_uses() if use.place.startswith(f"{package}/")]
    slow = [(use, texts) for use in uses if (texts := slow_text(use.pattern, use.method))]

    lines = [
        f"{use.place}: {use.method} is slow on {start!r} + {piece!r} * n + {end!r}"
        for use, (start, piece, end) in slow
    ]
    assert not lines, "\n".join(["", *lines])


def test_the_pattern_that_the_database_runs_takes_linear_time():
    (_, pattern) = has_words("description", "blue bottle 東京").children[1]

    assert slow_text(re.compile(pattern), "finditer") is None


def test_patterns_are_found_in_globals_in_tables_and_in_functions():
    exec(SAMPLE_SOURCE, names := {})

    assert {(use.pattern.pattern, use.method) for use in uses_in("", SAMPLE_SOURCE, names)} == {
        *[("a+", "fullmatch"), ("b+", "match"), ("cab$", "finditer"), ("dab$", "finditer")]
    }
    assert len(all_uses()) > 100


@pytest.mark.parametrize(
    ("slow", "linear", "method"),
    [
        (r"\s*(?:\d{3})?\s*\?", r"\s*+(?:\d{3})?\s*\?", "match"),
        (r"\s+$", r"(?<!\s)\s++$", "finditer"),
        (r"^-+|-+$", r"^-+|(?<!-)-+$", "finditer"),
        (r"(a+)+b", r"(?>a+)+b", "match"),
        (r"<!--.*?-->", r"(?s)<!--.*?(?:-->|\Z)", "finditer"),
        (r"\[(.*)\](.*)!", r"\[([^]]*)\](.*)!", "fullmatch"),
        (r"\d+\.?\d*", r"\d+(\.\d*)?", "fullmatch"),
        (r"(?=\w*x)\w", r"(?=\w{0,60}x)\w", "finditer"),
    ],
)
def test_a_slow_pattern_is_told_from_its_linear_twin(slow, linear, method):
    assert slow_text(re.compile(slow), method)
    assert slow_text(re.compile(linear), method) is None
