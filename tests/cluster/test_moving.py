import pytest

from tests.faults.soundness import assert_sound

PATHS = ["/me", "/tags", "/folders", "/categories", "/entries", "/rules", "/operations"]


def read_all(api):
    answers = {path: api.get(path).raise_for_status().json() for path in PATHS}
    totals = api.get("/totals", params={"group_by": "tag,month"}).raise_for_status().json()
    return answers, totals, api.get("/entries/export").text


def busiest(api):
    tags = api.get("/tags", params={"sort": "-entries_count"}).json()
    return next(tag for tag in tags if not tag["system"] and tag["permissions"]["write"] != "owner")


@pytest.mark.parametrize(
    ("source", "target"), [("on_sqlite", "on_postgres"), ("on_postgres", "on_sqlite")]
)
def test_a_backup_taken_while_serving_moves_to_the_other_database(
    request, tmp_path, source, target
):
    old, new = map(request.getfixturevalue, (source, target))
    with old:
        old.command("demo")
        ((name,),) = old.query("SELECT name FROM accounts_family WHERE name <> 'Home'")
        key = old.command("create_key", "--family", name, "--scope", "read_write")
        with old.api(key) as api:
            tag = busiest(api)
            operation = api.delete(f"/tags/{tag['id']}").headers["X-Operation-Id"]
            before = read_all(api)
        old.command("backup", tmp_path / "backup")
    new.command("restore", tmp_path / "backup")

    with new, new.api(key) as api:
        assert read_all(api) == before
        api.post(f"/operations/{operation}/undo").raise_for_status()
        assert busiest(api) == tag
        assert api.post("/entries", json={"date": "2024-03-04"}).status_code == 201
    assert_sound(new)
