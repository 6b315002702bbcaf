from tags.models import Folder


def nest(api, *names):
    folders = []
    for name in names:
        folders.append(api.folder(name, parent_id=folders[-1]["id"] if folders else None))
    return folders


def test_a_folder_counts_its_own_tags(api):
    trips, asia = nest(api, "Trips", "Asia")
    api.tag("Japan", folder_id=asia["id"])
    listed = api.get("/folders").expect(200)["folders"]
    assert listed == [{**asia, "tags_count": 1}, trips]
    assert (asia["parent_id"], trips["parent_id"], trips["tags_count"]) == (trips["id"], None, 0)


def test_folders_follow_the_name_rule(api):
    api.folder("Trips")
    for name in ("TRIPS", "", "x" * 101):
        assert list(api.post("/folders", {"name": name}).expect(422)["details"]) == ["name"]


def test_folders_nest_five_deep_with_no_cycles(api):
    a, _, _, d, e = nest(api, *"abcde")
    x, _ = nest(api, "x", "y")
    assert (
        "more than 5 deep"
        in api.post("/folders", {"name": "f", "parent_id": e["id"]}).expect(422)["error"]
    )
    assert (
        "more than 5 deep"
        in api.patch(f"/folders/{x['id']}", {"parent_id": d["id"]}).expect(422)["error"]
    )
    for inside in (a, d):
        error = api.patch(f"/folders/{a['id']}", {"parent_id": inside["id"]}).expect(422)
        assert error["details"] == {"parent_id": ["can't be the folder itself, or inside it"]}


def test_deleting_folders_moves_what_they_held_up(api):
    a, b, c, d = nest(api, *"abcd")
    api.tag("Japan", folder_id=c["id"])
    Folder.objects.filter(pk__in=[b["id"], c["id"]]).delete()
    assert (
        api.tags()["Japan"]["folder_id"]
        == api.get(f"/folders/{d['id']}").json["parent_id"]
        == a["id"]
    )
    api.delete(f"/folders/{a['id']}").expect(204)
    assert api.tags()["Japan"]["folder_id"] is None
