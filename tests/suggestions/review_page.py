"""Taking the review page's steps, and reading its lines."""

from entries.models import Entry

REVIEW = "/admin/entries/entry/review/"


def step(visitor, name, data=None, status=200, **query):
    response = visitor.client.post(
        f"{REVIEW}step/", data or {}, "application/json", query_params={"step": name, **query}
    )
    assert response.status_code == status, response.content[:300]
    return response.json()


def choice(entries, **labels):
    return {"entry_ids": [entry.pk for entry in entries], **labels}


def choose(visitor, entries, status=200, **labels):
    return step(visitor, "choose", {"choices": [choice(entries, **labels)]}, status)


def picks(page):
    return {line.texts(".line-title")[0]: line.texts(".pick") for line in page.all(".line-body")}


def category_names(entries):
    stored = Entry.objects.filter(pk__in=[entry.pk for entry in entries]).order_by("pk")
    return list(stored.values_list("category__name", flat=True))
