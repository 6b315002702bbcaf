import pytest

from tags.hashtags import find_hashtags, hashtag_of


@pytest.mark.parametrize(
    ("name", "hashtag"),
    [
        ("Team meeting", "#Team-meeting"),
        ("Food & Drink", "#Food-Drink"),
        ("a_b-c", "#a_b-c"),
        ("किताब घर", "#किताब-घर"),
        ("🍕 Pizza", "#-Pizza"),
        ("🍕", "#🍕"),
        ("✈️ 🇵🇹", "#✈️-🇵🇹"),
        ("👨‍👩‍👧", "#👨‍👩‍👧"),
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


def rename(api, old, new):
    api.patch(f"/tags/{api.tags()[old]['id']}", {"name": new}).expect(200)


@pytest.mark.parametrize("before", ["午餐", "ランチと", "점심", "ข้าวนี้", "2024/03/04午餐", "#a/"])
def test_a_hashtag_needs_no_space_where_words_have_none(before):
    assert find_hashtags(f"{before}#food")[-1] == "food"


@pytest.mark.parametrize(
    "link",
    [
        "https://wiki.example/guide/#setup",
        "https://wiki.example/?page=#setup",
        "https://zh.wiki.example/台灣#setup",
        "<file:///guide_#setup>",
        "wiki.example:8080/guide-#setup",
        "(…/guide/#setup)",
        "[how to](#setup)",
        "&#39;",
    ],
)
def test_a_link_holds_no_hashtag(link):
    assert find_hashtags(f"#a {link} #b") == ["a", "b"]


def test_a_link_outlasts_a_rename_a_merge_and_a_delete(api):
    link = "https://wiki.example/guide/#setup"
    api.entry(f"{link}，午餐#setup", "setup")
    rename(api, "setup", "Setup")
    assert api.descriptions() == [f"{link}，午餐#Setup"]
    api.tag("install")
    merged = api.merge("install", "Setup").expect(200)
    assert api.descriptions() == [f"{link}，午餐#install"]
    api.delete(f"/tags/{merged['id']}").expect(204)
    assert api.descriptions() == [f"{link}，午餐install"]


@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize(
    ("names", "between"),
    [
        (["🍕", "🍺"], "#🍕 and #🍺"),
        (["👍", "👍🏽"], "#👍 and #👍🏽"),
        (["$", "€"], "#- and #b"),
        (["C++", "C#"], "#C- and #b"),
    ],
)
def test_renames_never_mix_two_tags_up(api, names, between, step):
    api.entry("#a and #b", "a", "b")
    pairs = list(zip("ab", names, strict=True))
    for old, new in pairs:
        rename(api, old, new)
    assert api.descriptions() == [between]
    for old, new in pairs[::step]:
        rename(api, new, old)
    assert api.descriptions() == ["#a and #b"]


def test_a_rename_follows_whole_hashtags_on_its_own_entries(api):
    api.entry("#STRASSE. #straße #straßen #straße-2 a#straße", "Straße")
    api.entry("untagged #straße")
    rename(api, "Straße", r"New \1 road")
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
    rename(api, "a", "longer")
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
