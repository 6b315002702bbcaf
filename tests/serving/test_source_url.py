import re

from django.test import Client

SCRIPT = "javascript:alert(1)"


def test_a_source_url_is_kept_as_text_and_no_page_links_it(api):
    entry = api.entry("Lunch", source_url=SCRIPT)
    browser = Client()
    browser.force_login(api.member.user, "django.contrib.auth.backends.ModelBackend")

    pages = ["", "entries/entry/", f"entries/entry/{entry['id']}/change/"]
    html = "".join(browser.get(f"/admin/{page}").text for page in pages)

    assert entry["source_url"] == SCRIPT
    assert re.findall(rf'(\w+)="{re.escape(SCRIPT)}', html) == ["value"]
