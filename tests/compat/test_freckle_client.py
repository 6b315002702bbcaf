"""The published python-freckle-client, against a real server."""

import pytest
import requests
from noko_client.client import NokoClient


@pytest.fixture
def client(server, monkeypatch):
    """Its address is written into its code, so it is changed on the way out."""
    send = requests.request

    def send_here(method, url, **options):
        url = url.replace("https://api.nokotime.com", server.url)
        assert url.startswith(f"{server.url}/")
        return send(method, url, **options)

    monkeypatch.setattr(requests, "request", send_here)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    return NokoClient(server.printed("API key"))


def test_it_lists_projects_logs_time_with_hashtags_merges_tags_and_approves(server, client):
    with server.api() as api:
        for n in range(31):
            api.post("/categories", json={"name": f"Project {n:02}"}).raise_for_status()

    assert len(client.list_projects()) == 31
    (project,) = client.list_projects(name="project 07", enabled=True)
    (user,) = client.list_users(state="active")

    when = {"date": "2024-03-04", "user_id": user["id"], "project_id": project["id"]}
    (call,) = client.create_entry(**when, minutes=30, description="Weekly #mtg")
    (talk,) = client.create_entry(**when, minutes=15, description="Short #meeting")
    client.merge_tag_into_this_tag(talk["tags"][0]["id"], call["tags"][0]["id"])
    client.mark_as_approved([call["id"], talk["id"]])
    client.mark_as_unapproved(talk["id"])
    client.mark_as_invoiced([call["id"]], "2024-04-01")

    assert [(tag["name"], tag["entries"]) for tag in client.list_tags()] == [("meeting", 2)]
    assert [
        (entry["description"], bool(entry["approved_at"]))
        for entry in client.get_all_entries_for_project(project["id"])
    ] == [("Short #meeting", False), ("Weekly #meeting", True)]
    (project,) = client.get_single_project(project["id"])
    assert (project["minutes"], project["invoiced_minutes"]) == (45, 30)
