"""An index that follows the log holds what one built afresh would, within its limits."""

from copy import deepcopy
from datetime import date
from math import expm1

import pytest

from accounts.models import Family
from suggestions import examples, learning
from suggestions.learning import History
from sync import log
from tests.factories import make_category


def revision(family):
    return Family.objects.get(pk=family.pk).revision


def contents(history):
    texts = history.index.texts
    postings = {f: {text.reading for text in held} for f, held in history.index.postings.items()}
    return (
        {reading: [*text.examples] for reading, text in texts.items()},
        postings,
        [*history.index.examples],
        deepcopy(history.index.tag_days),
        history.index.bytes,
    )


def caught_up(family, history=None):
    history = history or History(family.pk)
    history.catch_up(revision(family))
    return history


def entry_ids(history):
    return sorted(history.index.entry_texts)


def test_every_kind_of_write_and_its_undo_is_followed_with_no_rebuild(
    api, family, add, coffee, fuel, treat
):
    history, other = caught_up(family), api.tag("other")
    first_index, (entry,) = history.index, add("QUAYSIDE VETS", "-80")
    path = f"/entries/{entry.pk}"
    writes = [
        lambda: api.patch(path, {"entry": {"category_id": str(fuel.uuid)}}),
        lambda: api.patch(path, {"entry": {"description": "Vet", "date": "2020-01-01"}}),
        lambda: api.post("/merchants/rename", {"name": "Vet", "new_name": "Elm Vets"}),
        lambda: api.post(f"{path}/split", {"parts": [{"amount": "-10"}, {"amount": "-70"}]}),
        lambda: api.delete(path),
        lambda: api.post(
            "/entries/bulk_update", {"filter": {"search": "bigbox"}, "add_tag_ids": [other["id"]]}
        ),
        lambda: api.post(f"/tags/{other['id']}/merge", {"source_ids": [str(treat.pk)]}),
        lambda: api.delete(f"/tags/{treat.pk}"),
        lambda: api.post(f"/categories/{fuel.uuid}/merge", {"source_ids": [str(coffee.uuid)]}),
        lambda: api.delete(f"/categories/{fuel.uuid}"),
    ]
    for write in writes:
        before, reply = contents(history), write()
        assert before != contents(caught_up(family, history)) == contents(caught_up(family))
        if "X-Operation-Id" in reply.headers:
            api.undo(reply).expect(200)
            assert contents(caught_up(family, history)) == before
    assert history.index is first_index


def test_a_split_teaches_its_largest_part_at_the_size_of_the_whole(api, family, add, coffee, fuel):
    history, (entry,) = caught_up(family), add("QUAYSIDE VETS", "-80")
    sent = [("-10", coffee), ("-70", fuel)]
    parts = [{"amount": amount, "category_id": str(row.uuid)} for amount, row in sent]
    _, largest = api.post(f"/entries/{entry.pk}/split", {"parts": parts}).expect(200)["entries"]

    def taught():
        assert contents(caught_up(family, history)) == contents(caught_up(family))
        examples = (each for each in history.index.examples if each.entry_id >= entry.pk)
        return [(each.category_id, round(expm1(each.logarithm))) for each in examples]

    assert taught() == [(fuel.pk, 80)]
    api.delete(f"/entries/{largest['id']}").expect(204)
    assert taught() == [(coffee.pk, 10)]


def test_nothing_is_read_while_the_revision_stands(family, coffee, django_assert_num_queries):
    history = caught_up(family)

    with django_assert_num_queries(0):
        history.catch_up(history.revision)


def test_a_log_that_has_started_again_brings_a_rebuild(family, add, coffee):
    history = caught_up(family)
    add("QUAYSIDE VETS", "-80", coffee)
    log.start_again()

    assert len(caught_up(family, history).index) == 7


def test_more_changes_than_are_worth_following_bring_a_rebuild(family, add, coffee, monkeypatch):
    monkeypatch.setattr(learning, "MOST_CHANGES", 3)
    history = caught_up(family)
    add("QUAYSIDE VETS", "-80", coffee, count=5)

    assert len(caught_up(family, history).index) == 11


@pytest.mark.parametrize("few_labels", [0, 1000])
def test_either_query_finds_the_labelled_entries(family, add, treat, monkeypatch, few_labels):
    monkeypatch.setattr(examples, "FEW_LABELS", few_labels)
    labelled = add("a", category=make_category(family, "Pets")) + add("b", tags=[treat])
    add("c")

    assert entry_ids(caught_up(family)) == [entry.pk for entry in labelled]


def test_a_full_index_keeps_the_newest_and_is_refilled_when_they_go(family, add, monkeypatch):
    monkeypatch.setattr(learning, "MOST_EXAMPLES", 10)
    pets = make_category(family, "Pets")
    old = add("old {}", category=pets, count=12, date=date(2020, 1, 1))
    history = caught_up(family)
    assert entry_ids(history) == [entry.pk for entry in old[2:]]

    new = add("new {}", category=pets, count=5)
    assert entry_ids(caught_up(family, history)) == [entry.pk for entry in old[8:] + new]

    for entry in new:
        entry.delete()
    assert entry_ids(caught_up(family, history)) == [entry.pk for entry in old[2:]]
