from accounts.models import Family, Membership
from categories.models import Category
from entries.models import Entry, Import, Rule
from history.models import Operation
from tags.models import Folder, Tag
from tests.admin.everything import statement
from tests.factories import make_tag


def undo_buttons(page):
    return [button.attrs["formaction"] for button in page.one("#result_list").all("button")]


def test_what_the_api_did_is_listed_and_can_be_undone(editor, api):
    api.entry("", "mtg", "meeting")
    api.merge("meeting", "mtg").expect(200)
    page = editor.get("history/operation/")
    assert page.column("what") == ['Merged tag "mtg" into "meeting"']
    assert page.column("who") == [editor.user.email]
    assert page.column("when") == [f"{Operation.objects.get().created_at:%Y-%m-%d %H:%M} UTC"]
    assert editor.get("history/operation/", kind="import").column("what") == []

    (url,) = undo_buttons(page)
    assert editor.get(url).status == 405
    assert editor.post(url).column("undo") == ["Undone"]
    assert list(api.tags()) == ["meeting", "mtg"]
    assert "already been undone" in editor.post(url).message


def test_an_undo_that_no_longer_fits_says_why(editor, family):
    deleted = editor.act("delete_selected", make_tag(family, "Food")).submit()
    make_tag(family, "FOOD")

    message = deleted.undo().message

    assert message == 'The name "FOOD" has been taken by another tag. Nothing was changed.'
    assert Operation.objects.get().undone_at is None


def test_an_undo_returns_to_the_page_it_came_from_if_that_is_ours(editor, family):
    make_tag(family, "Food").delete()
    (url,) = undo_buttons(editor.get("history/operation/"))
    for referer, target in {
        "http://testserver/admin/tags/tag/?q=F": "http://testserver/admin/tags/tag/?q=F",
        "http://example.com/": "/admin/history/operation/",
    }.items():
        assert editor.client.post(url, headers={"Referer": referer}).url == target


def test_where_deletes_are_final_no_undo_is_offered(editor, family, settings):
    settings.UNDO_DAYS = 0
    question = editor.act("delete_selected", make_tag(family, "Food"))
    assert "This can't be undone." in question.text
    assert question.submit().message == 'Deleted tag "Food".'
    assert editor.get("history/operation/").column("undo") == ["Final"]


def test_every_write_raises_the_familys_revision(editor, family, rows):
    tag, entry, named = rows[Tag], rows[Entry], (Tag, Folder, Category, Rule)
    twin = Tag.objects.get(name="Ours labels")

    def writes():
        for model in named:
            yield editor.add(model, name="Added", add_tag_ids=tag.pk)
        for model in (*named, Family):
            yield editor.change(rows[model], name="Changed")
        yield editor.add(Entry)
        yield editor.change(entry, tag_ids=[twin.pk])
        yield editor.add(Membership, email="new@example.com")
        yield editor.change(rows[Membership], role="viewer")
        yield editor.add(Import, file=statement("New"), confirm="yes")
        yield editor.act("archive", tag)
        yield editor.act("unarchive", tag, query="?archived=yes")
        yield editor.act("move", tag).submit(clear="on")
        yield editor.act("run", rows[Rule]).submit()
        yield editor.act("change_tags", entry).submit(remove_tag_ids=tag.pk)
        yield editor.act("change_category", entry).submit(clear="on")
        yield (merged := editor.act("merge", tag, twin).submit())
        yield merged.undo()
        for model in (*named, Entry, Membership):
            yield editor.act("delete_selected", rows[model]).submit()

    revision = Family.objects.get().revision
    for page in writes():
        assert Family.objects.get().revision > revision, page.message
        revision = Family.objects.get().revision
