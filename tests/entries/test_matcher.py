import pytest
from django.db import transaction
from hypothesis import given
from hypothesis import strategies as st

from entries.models import Rule, matching
from entries.models.matching import EntryValues, RuleCache, RuleMatcher
from entries.phrases import PhraseIndex
from tests.factories import make_category, make_family


def make_rule(family, *phrases, **fields):
    return Rule.objects.create(
        family=family, name="Rule", description_contains=[*phrases], **fields
    )


def matches(family, text, category=None):
    entry = EntryValues(text, "", None, None, "2024-03-04", "USD", None, category and category.pk)
    return RuleMatcher(family.pk).run(entry).rule_ids


@given(st.lists(st.lists(st.text("ab é", min_size=1, max_size=6))), st.text("ab é", max_size=12))
def test_one_pass_finds_what_asking_for_each_phrase_does(groups, text):
    phrases = {phrase for group in groups for phrase in group}
    assert PhraseIndex(groups).search(text) == {phrase for phrase in phrases if phrase in text}


def test_rules_of_many_phrases_match_as_those_of_few_do(family):
    parts = [make_rule(family, *(f"shop {n}x{k}" for k in range(100))) for n in range(3)]
    words = [make_rule(family, words=[f"shop {n}x{k}" for k in range(100)]) for n in range(3)]
    assert matches(family, "myshop 0x1 shop 2x99") == [parts[0].pk, parts[2].pk, words[2].pk]


def test_unchanged_rules_are_not_read_again(family, django_assert_num_queries):
    rule = make_rule(family, "tea")
    matches(family, "")
    with django_assert_num_queries(1):
        assert matches(family, "tea") == [rule.pk]


def test_each_change_to_a_rule_holds_from_the_next_entry_on(family):
    rule = make_rule(family, "tea")
    assert matches(family, "tea") == [rule.pk]
    Rule.objects.update(description_contains=["coffee"])
    assert (matches(family, "tea"), matches(family, "coffee")) == ([], [rule.pk])
    rule.delete()
    assert matches(family, "coffee") == []


def test_rules_that_were_rolled_back_are_forgotten(family):
    make_rule(family, "tea")
    with transaction.atomic():
        make_rule(family, "coffee")
        assert matches(family, "coffee")
        transaction.set_rollback(True)
    make_rule(family, "juice")
    assert matches(family, "coffee") == []


def test_a_category_that_moves_is_matched_in_its_new_place(family):
    parent, child = make_category(family, "Food"), make_category(family, "Bread")
    rule = make_rule(family, if_category=parent)
    assert matches(family, "", child) == []
    child.parent = parent
    child.save()
    assert matches(family, "", child) == [rule.pk]


@pytest.mark.parametrize(("max_bytes", "kept"), [(0, 1), (5_000, 2)])
def test_the_cache_keeps_the_latest_family_and_others_that_fit(db, monkeypatch, max_bytes, kept):
    monkeypatch.setattr(matching, "cache", RuleCache(max_bytes))
    families = [make_family() for _ in range(3)]
    for family in families:
        rule = make_rule(family, "tea")
        assert matches(family, "tea") == [rule.pk]
    assert (len(matching.cache.items), families[-1].pk in matching.cache.items) == (kept, True)


def test_the_released_call_runs_the_rules_whose_conditions_it_can_see(family):
    trip, tea = make_category(family, "Trip"), make_category(family, "Tea")
    make_rule(family, to_date="2024-05-09", set_category=trip)
    make_rule(family, "tea", set_category=tea)
    assert RuleMatcher(family.pk).apply("tea", None, None, [7]) == (tea.pk, [7])
