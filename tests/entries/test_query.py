import re

import pytest
from django.core.exceptions import ValidationError
from hypothesis import given
from hypothesis import strategies as st

from entries.query.parser import parse, terms_of

PIECES = ["a", " ", "AND", "or", "NOT", "(", ")", '"', "\\", ":", "id:", "folder:", "1", "\n", "é"]


@pytest.fixture
def tagged(api):
    trips = api.folder("My trips")
    api.tag("travel", aliases=["voyage"], folder_id=api.folder("Far", parent_id=trips["id"])["id"])
    api.entry("1", "travel", "food")
    api.entry("2", "travel", "New York", "paid")
    api.entry("3", "travel", "New York")
    api.entry("4", "food", 'a"b\\c', "or", "id:1")
    api.entry("5")
    return api


@pytest.mark.parametrize(("few", "some"), [(0, 0), (0, 100), (100, 100)])
def test_queries_on_every_plan(tagged, monkeypatch, few, some):
    monkeypatch.setattr("entries.query.compiler.FEW_ENTRIES", few)
    monkeypatch.setattr("entries.query.compiler.SOME_ENTRIES", some)
    expected = {
        'travel AND (food OR "new  york") AND NOT paid': "13",
        "paid or FOOD and travel": "12",
        "NOT travel AND food": "4",
        "NOT (travel AND food)": "2345",
        "NOT (NOT travel OR paid)": "13",
        "not not VOYAGE": "123",
        "food OR NOT food": "12345",
        "food AND NOT food": "",
        "food AND food": "14",
        "food OR (food AND paid)": "14",
        "(food AND travel) OR (food AND NOT travel)": "14",
        '"or" AND "id:1" AND "a\\"b\\\\c"': "4",
        f"ID:{tagged.tags()['paid']['id']}": "2",
        'folder:"my trips" AND NOT(paid)': "13",
        "folder:Far OR food": "1234",
    }
    assert {query: "".join(tagged.descriptions(tags=query)) for query in expected} == expected
    for query, found in expected.items():
        assert tagged.get("/totals", tags=query).json["total"]["entries"] == len(found), query


@pytest.mark.parametrize(
    ("query", "position", "cause"),
    [
        ("travel AND", 11, "expected a tag, but found the end"),
        ("(travel", 8, "a closing bracket"),
        ("travel)", 7, 'but found ")"'),
        ("New York", 5, "double quotes"),
        ('food OR "travel', 9, "never closed"),
        ("a:b", 1, "double quotes"),
        ("folder:", 1, "folder:Name"),
        ("food AND travle", 10, 'no tag is named "travle" (did you mean "travel"?)'),
        ("folder:Fra", 1, 'no folder is named "Fra" (did you mean "Far"?)'),
        ("id:" + "9" * 31, 1, "no tag has the id"),
        ("(" * 17 + "food" + ")" * 17, 17, "16 deep"),
        (" OR ".join(["food"] * 65), 513, "64 terms"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_bad_query_says_where_and_why(tagged, query, position, cause):
    error = tagged.get("/entries", tags=query).expect(422)["error"]
    assert f"at position {position}: " in error
    assert cause in error


def test_another_familys_tag_is_unknown(api, stranger):
    assert (
        "no tag has the id"
        in api.get("/entries", tags=f"id:{stranger.tag('a')['id']}").expect(422)["error"]
    )


def test_the_largest_query_runs_everywhere(tagged):
    query = "food"
    for _ in range(16):
        query = f"paid OR folder:Far AND travel AND NOT ({query})"
    assert tagged.descriptions(tags=query) == ["1", "2"]
    assert (
        tagged.get("/totals", tags=query, group_by="folder,tag").expect(200)["total"]["entries"]
        == 2
    )
    change = {"filter": {"tags": query}, "category_id": tagged.category("Car")["id"]}
    ids = {name: [tag["id"]] for name, tag in tagged.tags().items()}
    change |= {"add_tag_ids": ids["or"], "remove_tag_ids": ids["food"]}
    assert tagged.post("/entries/bulk_update", change).expect(200) == {"matched": 2, "changed": 2}


@given(st.text() | st.lists(st.sampled_from(PIECES)).map("".join))
def test_any_text_parses_or_gives_a_position(text):
    try:
        positions = [term.position for term in terms_of(parse(text))]
    except ValidationError as error:
        positions = [int(re.match(r"has an error at position (\d+): ", error.messages[0])[1])]
    assert positions
    assert all(1 <= position <= len(text) + 1 for position in positions)


@given(st.text())
def test_any_name_can_be_quoted(name):
    escaped = name.replace("\\", "\\\\").replace('"', '\\"')
    assert parse(f'"{escaped}"') == ("name", name, 1)
