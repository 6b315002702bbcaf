from tests.admin.browsing import Visitor


def test_history_undoes_what_was_changed_in_a_row_of_the_list(api):
    entry = api.entry("Ferry", "Trip", category_id=api.category("Bus")["id"])
    editor = Visitor(api.member.user)
    editor.post(f"entries/entry/{entry['id']}/category/", {"category": "new:Travel"})
    editor.post(f"entries/entry/{entry['id']}/tags/", {"tag_ids": ["new:Norway"]})
    history = editor.get("history/operation/")
    tagged, filed = history.column("what")
    assert "Norway" in tagged
    assert "Travel" in filed

    for button in history.one("#result_list").all("button"):
        assert editor.post(button.attrs["formaction"]).message.startswith("Undone")

    assert (api.reread(entry)["category"]["name"], api.tags_of(entry)) == ("Bus", ["Trip"])
