import pytest

from tags.hashtags import find_hashtags, hashtag_of


@pytest.mark.parametrize(
    ("name", "hashtag"),
    [
        ("Team meeting", "#Team-meeting"),
        ("Food & Drink", "#Food-Drink"),
        ("a_b-c", "#a_b-c"),
        ("किताब घर", "#किताब-घर"),
    ],
)
def test_a_tags_own_hashtag(name, hashtag):
    assert hashtag_of(name) == hashtag


def test_a_hashtag_follows_no_letter_or_digit():
    assert find_hashtags("#a, (#b-c) d#e 1#f _#g ##h # #Été. की#x #台灣") == [
        "a",
        "b-c",
        "g",
        "h",
        "Été",
        "台灣",
    ]


def test_a_rename_follows_whole_hashtags_on_its_own_entries(api):
    api.entry("#STRASSE. #straße #straßen #straße-2 a#straße", "Straße")
    api.entry("untagged #straße")
    api.patch(f"/tags/{api.tags()['Straße']['id']}", {"name": r"New \1 road"}).expect(200)
    assert api.descriptions(search="new-1") == [
        "#New-1-road. #New-1-road #straßen #straße-2 a#straße"
    ]
    assert api.descriptions(untagged="true") == ["untagged #straße"]


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("", ["", "Ran", "Ran Gym-day"]),
        ("?keep_text=true", ["Ran Gym-day", "Ran gym day", "gym day"]),
    ],
)
def test_a_delete_turns_hashtags_into_words(api, query, expected):
    before = ["", "Ran", "Ran #Gym-day"]
    for description in before:
        api.entry(description, "gym day")
    deleted = api.delete(f"/tags/{api.tags()['gym day']['id']}{query}")
    assert api.descriptions() == expected
    api.undo(deleted).expect(200)
    assert api.descriptions() == before
    assert api.descriptions(search="#gym") == ["Ran #Gym-day"]


def test_a_description_that_would_grow_past_its_limit_stays(api):
    full = "#a ".ljust(2000, "x")
    api.entry(full, "a")
    api.patch(f"/tags/{api.tags()['a']['id']}", {"name": "longer"}).expect(200)
    assert api.descriptions() == [full]


def test_hashtags_are_rewritten_across_batches(api, monkeypatch):
    monkeypatch.setattr("entries.services.descriptions.BATCH", 2)
    for _ in range(5):
        api.entry("#a #b", "a", "b")
    api.tag("c")
    merged = api.merge("c", "a", "b")
    assert api.descriptions() == ["#c #c"] * 5
    api.patch(f"/tags/{merged.json['id']}", {"name": "d"}).expect(200)
    assert api.descriptions() == ["#d #d"] * 5
    api.undo(merged).expect(200)
    assert api.descriptions() == ["#a #b"] * 5
