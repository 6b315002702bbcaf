import pytest


def test_an_alias_finds_its_tag(api):
    assert api.tag("Meeting", aliases=[" mtg ", "Call", "MEETING"])["aliases"] == ["Call", "mtg"]
    entry = api.entry("Weekly", "MTG", "call")
    assert api.tags_of(entry) == ["Meeting"]
    assert api.descriptions(tags="Mtg") == ["Weekly"]


@pytest.mark.parametrize("alias", ["MEETING", "MTG"])
def test_an_alias_cannot_be_another_tags_name_or_alias(api, alias):
    api.tag("Meeting", aliases=["mtg"])
    assert list(
        api.post("/tags", {"name": "Other", "aliases": [alias]}).expect(422)["details"]
    ) == ["aliases"]


def test_a_new_name_takes_an_alias_over(api):
    api.tag("Meeting", aliases=["call", "mtg", "sync"])
    api.tag("MTG")
    api.patch(f"/tags/{api.tag('Phone')['id']}", {"name": "Call"}).expect(200)
    assert api.tags()["Meeting"]["aliases"] == ["sync"]
    assert list(api.tags(search="mtg")) == ["MTG"]


def test_a_tag_can_swap_its_name_with_its_alias(api):
    path = f"/tags/{api.tag('Meeting', aliases=['mtg'])['id']}"
    assert api.patch(path, {"name": "mtg", "aliases": ["Meeting"]}).expect(200)["aliases"] == [
        "Meeting"
    ]
    assert api.patch(path, {"name": "meeting"}).expect(200)["aliases"] == []
    api.get("/entries", tags="mtg").expect(422)
