import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

from entries.models import Entry
from tests.compat.clients import noko_of
from tests.factories import make_entry

BASE = "http://testserver/v2"
WHEN = {"date": "2024-01-09", "minutes": 60}


def log(noko, description="", **fields):
    return noko.post("/entries", {**WHEN, "description": description, **fields}).expect(201)


def tag_names(entry):
    return [tag["name"] for tag in entry["tags"]]


def test_an_entry_has_every_field_and_its_links_answer(api, noko):
    user = api.member.user
    user.first_name, user.last_name = "Home", "Owner"
    user.save()
    source_url = "https://example.com/tickets/7"

    entry = log(noko, "Weekly #mtg", project_name="Gear", source_url=source_url)

    stored, (native,) = Entry.objects.get(), api.entries()
    tag_id, url = int(native["tags"][0]["id"]), f"{BASE}/entries/{stored.pk}"
    assert entry == {
        "id": stored.pk,
        **WHEN,
        "user": {
            "id": user.pk,
            "email": user.email,
            "first_name": "Home",
            "last_name": "Owner",
            "profile_image_url": None,
            "url": f"{BASE}/users/{user.pk}",
        },
        "billable": True,
        "description": "Weekly #mtg",
        "project": {
            "id": stored.category_id,
            "name": "Gear",
            "billing_increment": 1,
            "enabled": True,
            "billable": True,
            "color": "#6B7280",
            "url": f"{BASE}/projects/{stored.category_id}",
        },
        "tags": [
            {
                "id": tag_id,
                "name": "mtg",
                "billable": True,
                "formatted_name": "#mtg",
                "url": f"{BASE}/tags/{tag_id}",
            }
        ],
        "source_url": source_url,
        **dict.fromkeys(["invoiced_at", "invoice", "import", "approved_at", "approved_by"]),
        "url": url,
        "invoiced_outside_of_freckle_url": f"{url}/invoiced_outside_of_freckle",
        "invoiced_outside_of_noko_url": f"{url}/marked_as_invoiced",
        "approved_url": f"{url}/approved",
        "unapproved_url": f"{url}/unapproved",
        "created_at": native["created_at"],
        "updated_at": native["updated_at"],
    }
    for linked in (entry, entry["user"], entry["project"]):
        assert noko.get(linked["url"]).expect(200).items() >= linked.items()
    assert noko.get("/entries").json == noko.get(f"/tags/{tag_id}/entries").json == [entry]


def test_what_an_import_made_links_to_it(api, stranger, noko):
    file = SimpleUploadedFile(
        "hours.csv", b"Date,Minutes,Description,Tags\n2024-01-20,30,Call,ops\n"
    )
    body = encode_multipart(BOUNDARY, {"file": file})
    import_id = int(api.post("/imports", raw=body, content_type=MULTIPART_CONTENT).json["id"])
    log(noko, "By hand")

    (entry,), (tag,) = noko.get("/entries", import_ids=import_id).json, noko.get("/tags").json

    link = {"id": import_id, "url": f"{BASE}/imports/{import_id}"}
    assert entry["import"] == tag["import"] == noko.get(link["url"]).expect(200) == link
    assert noko_of(stranger).get(link["url"]).expect(404) == {"message": "Import not found"}


def test_another_family_finds_none_of_it(stranger, noko):
    entry = log(noko, "#a", project_name="Gear")
    other = noko_of(stranger)

    for linked in (entry, entry["user"], entry["project"], entry["tags"][0]):
        assert other.get(linked["url"]).status == 404
    assert other.get(entry["tags"][0]["url"] + "/entries").status == 404
    assert other.put(entry["approved_url"]).status == 404


def test_a_member_who_left_is_still_known_by_their_entries(api, noko):
    other = api.another_member()
    entry = log(noko, user_id=str(other.member.user_id))

    other.member.delete()

    assert noko.get(entry["user"]["url"]).expect(200)["email"] == other.member.user.email


def test_only_an_entry_with_minutes_is_nokos(api, family, noko):
    spent = api.entry("Lunch", "food", amount="-9")
    timed = make_entry(family, "At the shell", minutes=0)

    (listed,) = noko.get("/entries").expect(200)

    assert (listed["id"], listed["user"], listed["project"]) == (timed.pk, None, None)
    assert noko.get(f"/entries/{spent['id']}").expect(404) == {"message": "Entry not found"}
    assert noko.get(f"/tags/{spent['tags'][0]['id']}/entries").expect(200) == []


def test_hashtags_find_tags_by_name_alias_and_spelling(api, noko):
    api.tag("Team meeting", billable=False)
    api.tag("Operations", aliases=["ops"])
    api.tag("R & D")

    entry = log(noko, "#team-MEETING, #OPS #r-d #Neu #neu a#b #über-all")

    assert tag_names(entry) == ["Neu", "Operations", "R & D", "Team meeting", "über-all"]
    assert (len(api.tags()), entry["billable"]) == (5, False)


def test_editing_a_hashtag_out_takes_only_its_tag_off(api, noko):
    entry = api.entry("#old #Team-meeting", "old", "Team meeting", "plain", minutes=5)
    api.tag("Team-meeting")

    edited = noko.put(f"/entries/{entry['id']}", {"description": "#new #team-meeting"}).expect(200)

    assert tag_names(edited) == ["new", "plain", "Team meeting"]
    assert tag_names(noko.put(edited["url"], {"description": None}).expect(200)) == ["plain"]


def test_an_edit_leaves_alone_what_it_does_not_send(api, noko):
    category_id = api.category("Gear")["id"]
    entry = api.entry("#text", "a", minutes=5, amount="-3", notes="n", category_id=category_id)
    path = f"/entries/{entry['id']}"

    noko.put(path, noko.get(path).json | {"minutes": "45"}).expect(200)

    assert api.reread(entry) | {"updated_at": ""} == entry | {"minutes": 45, "updated_at": ""}


def test_a_project_is_found_by_id_or_name_and_keeps_a_long_name(api, noko):
    name = "A project with a name of <more> than 23 characters"
    project = log(noko, project_name=name)["project"]

    assert log(noko, project_name=name.upper())["project"] == project
    entry = log(noko, project_id=str(project["id"]), project_name="Ignored")
    assert (entry["project"], list(api.categories())) == (project, [name])
    assert noko.put(entry["url"], {"project_id": None}).expect(200)["project"] is None


def test_rules_run_on_a_new_entry(api, noko):
    api.rule(description_contains=["call"], add_tag_ids=[api.tag("phone")["id"]])

    assert tag_names(log(noko, "Call #ops")) == ["ops", "phone"]


@pytest.mark.parametrize(
    ("field", "value", "code"),
    [
        ("date", None, "missing_field"),
        ("date", "09.01.2024", "invalid"),
        ("minutes", None, "missing_field"),
        ("minutes", -1, "invalid"),
        ("user_id", 404, "missing"),
        ("project_id", 404, "missing"),
        ("project_name", "x" * 101, "invalid"),
        ("description", "x" * 2001, "invalid"),
        ("description", "#" + "x" * 256, "invalid"),
        ("description", " ".join(f"#t{n}" for n in range(101)), "invalid"),
    ],
)
def test_a_bad_entry_is_refused_and_leaves_nothing_behind(api, noko, field, value, code):
    sent = {**WHEN, "description": "#new", "project_name": "New", field: value}

    errors = noko.post("/entries", sent).expect(400)["errors"]

    assert errors == [{"resource": "Entry", "field": field, "code": code}]
    assert (api.entries(), api.tags(), api.categories()) == ([], {}, {})


def test_a_create_gives_the_entrys_location(noko):
    reply = noko.post("/entries", WHEN)

    assert noko.get(reply.headers["Location"]).expect(200) == reply.expect(201)


def test_a_delete_can_be_undone(api, noko):
    entry = log(noko, "#a")

    reply = noko.delete(entry["url"])

    assert (reply.expect(204), noko.get("/entries").json) == (None, [])
    api.undo(reply).expect(200)
    assert tag_names(noko.get(entry["url"]).expect(200)) == ["a"]
