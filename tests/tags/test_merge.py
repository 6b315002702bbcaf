import pytest

from tags.models import FormerShortId, Tag, TagAlias
from tags.services import merge_tags
from tests.factories import make_entry, make_tags

PAGE = [{"type": "text", "content": "From the source"}]


def test_merge_counts_an_entry_with_both_tags_once(family):
    old, new = make_tags(family, "mtg", "meeting")
    make_entry(family, tags=[old, new])

    merge_tags([old], into=new)

    assert Tag.objects.get(pk=new.pk).entries_count == 1


def test_the_survivor_keeps_its_fields_and_gains_names(api):
    before = api.tag("meeting", color="#111111", aliases=["sync"])
    api.tag("mtg", color="#222222", aliases=["call"], description="Lost")
    merged = api.merge("meeting", "mtg").expect(200)
    assert merged == before | {
        "aliases": ["call", "mtg", "sync"],
        "updated_at": merged["updated_at"],
    }
    assert list(api.tags()) == ["meeting"]


@pytest.mark.parametrize(
    ("source", "survivor", "moves"),
    [
        ("family", "family", True),
        ("public", "owner", True),
        ("owner", "owner", True),
        ("family", "public", False),
        ("owner", "family", False),
    ],
)
def test_a_page_moves_only_where_no_more_people_can_read_it(api, source, survivor, moves):
    page = api.tag("old", content=PAGE, permissions={"read": source})["content"]
    path = f"/tags/{api.tag('new', permissions={'read': survivor})['id']}"
    merged = api.merge("new", "old")
    assert merged.expect(200)["content"] == (page if moves else [])
    api.undo(merged).expect(200)
    assert api.get(path).json["content"] == []


def test_a_survivor_keeps_its_own_page(api):
    api.tag("old", content=PAGE)
    own = api.tag("new", content=[{"type": "text", "content": "Own"}])["content"]
    assert api.merge("new", "old").json["content"] == own


def test_a_bad_merge_says_why_and_changes_nothing(api, stranger):
    a, b, theirs = api.tag("a")["id"], api.tag("b")["id"], stranger.tag("c")["id"]
    errors = [
        api.post(f"/tags/{a}/merge", sent).expect(422)["details"]["source_ids"]
        for sent in ({}, {"source_ids": []}, {"source_ids": [b, a]}, {"source_ids": [b, theirs]})
    ]
    assert errors == [["can't be blank"]] * 2 + [
        ["can't include the tag itself"],
        ["does not exist"],
    ]
    assert list(api.tags()) == ["a", "b"]


def test_short_ids_follow_a_chain_of_merges_and_its_undoing(api):
    a, b, c = (api.tag(name, icon="home", content=PAGE, aliases=[name * 2]) for name in "abc")

    def stored():
        tags = list(Tag.objects.order_by("pk").values())
        aliases = set(TagAlias.objects.values_list("name_key", "named_id"))
        return [tag | {"updated_at": None} for tag in tags], aliases

    def redirects():
        return {row.short_id: str(row.tag_id) for row in FormerShortId.objects.all()}

    before = stored()
    first, second = api.merge("b", "a"), api.merge("c", "b")
    assert redirects() == {a["short_id"]: c["id"], b["short_id"]: c["id"]}
    assert '"b", which survived the merge, is gone' in api.undo(first).expect(409)["error"]
    api.undo(second).expect(200)
    assert redirects() == {a["short_id"]: b["id"]}
    api.undo(first).expect(200)
    assert (redirects(), stored()) == ({}, before)
