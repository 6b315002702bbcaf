"""Random work through the API, checked after each step against `PlainFamily`."""

from copy import deepcopy
from decimal import Decimal
from itertools import count, permutations

import pytest
from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from entries.paging import SORTS
from tests.client import NativeClient
from tests.factories import make_family
from tests.history.checks import check_list, check_totals, lower, read_family
from tests.history.choices import Choice, choices, one_of, some_of
from tests.history.model import PlainEntry, PlainFamily, PlainRule, PlainTag
from tests.sync.copy import FeedCopy

NAMES = ["food", "trip", "work", "café", "дом", "gym", "mtg", "or"]
DIMENSIONS = ["tag", "kind", "account", "folder", "category", "month"]
KINDS = ["transfer", None, "expense", "income"]
ACCOUNTS = ["Giro", None, "GIRO", "Card"]
AMOUNTS = [Decimal("12.5"), None, Decimal("-0.0001"), Decimal(0), Decimal("999999999999.9999")]

names, kinds, accounts = one_of(NAMES), one_of(KINDS), one_of(ACCOUNTS)
words = st.lists(one_of(["plain", *(f"#{name}" for name in NAMES)]), max_size=4)
dates = one_of(["2024-01-31", "2024-02-01", "2024-02-15"])
groupings = one_of([*permutations(DIMENSIONS, 1), *permutations(DIMENSIONS, 2)])


class Family(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.api, self.plain, self.serial = NativeClient(make_family()), PlainFamily(), count()
        self.copy = FeedCopy(self.api, per_page=12)
        # Operations that can be undone exactly, each with the family as it was before it.
        self.stack = []
        # Operations that other work has followed.
        self.overtaken = []
        self.question = Choice(), ("kind", "account"), "amount"

    @initialize()
    def furnish(self):
        outer = self.api.folder("outer")["id"]
        inner = self.api.folder("inner", parent_id=outer)["id"]
        self.plain.folders = {outer: None, inner: outer}
        top = self.add_category(None, "transfer")
        categories = [top, self.add_category(top, None), self.add_category(None, None), None]
        tags = [self.add_tag(name, [inner, outer, None][n % 3]) for n, name in enumerate(NAMES[:5])]
        for n, amount in enumerate(AMOUNTS):
            text, own = [f"#{name}" for name in NAMES[n : n + 3]], set(tags[n : n + 2 * (n < 4)])
            category, account = categories[n % 4], ACCOUNTS[n % 4]
            self.store(None, PlainEntry("2024-02-01", text, amount, "USD", own, category, account))
        self.add_rule(PlainRule("work", None, None, {tags[0]}, top, overwrites=False))
        self.add_rule(PlainRule(None, "giro", top, {tags[4]}, categories[2], overwrites=True))

    def edited(self):
        self.overtaken += [reply for reply, _ in self.stack]
        self.stack = []

    def operate(self, reply, status):
        """Call it before the plain family changes."""
        self.stack.append((reply, deepcopy(self.plain)))
        return reply.expect(status)

    def a_category(self, data):
        return data.draw(one_of([*self.plain.categories, None]))

    def add_tag(self, name, folder):
        pk = self.api.tag(name, folder_id=folder)["id"]
        self.plain.take_alias(name)
        self.plain.tags[pk] = PlainTag(name, folder)
        self.edited()
        return pk

    def add_category(self, parent, kind):
        pk = self.api.category(f"category {next(self.serial)}", parent_id=parent, kind=kind)["id"]
        self.plain.categories[pk], self.plain.kinds[pk] = parent, kind
        self.edited()
        return pk

    def add_rule(self, rule):
        self.plain.rules[self.api.rule(**rule.as_sent())["id"]] = rule
        self.edited()

    def store(self, pk, entry):
        sent, entry.account = entry.as_sent(), lower(entry.account)
        if pk:
            self.api.patch(f"/entries/{pk}", sent).expect(200)
        else:
            pk = self.api.post("/entries", sent).expect(201)["id"]
            self.plain.run_rules(entry)
        self.plain.entries[pk] = entry
        self.edited()

    @rule(data=st.data(), name=names)
    def create_tag(self, data, name):
        if self.plain.has_name(name):
            self.api.post("/tags", {"name": name}).expect(422)
        else:
            self.add_tag(name, data.draw(one_of([None, *self.plain.folders])))

    @rule(data=st.data(), kind=kinds)
    def create_category_or_set_its_kind(self, data, kind):
        if pk := self.a_category(data):
            self.api.patch(f"/categories/{pk}", {"kind": kind}).expect(200)
            self.plain.kinds[pk] = kind
            self.edited()
        else:
            roots = [pk for pk, parent in self.plain.categories.items() if not parent]
            self.add_category(data.draw(one_of([None, *roots])), kind)

    @rule(data=st.data(), word=st.none() | names, account=accounts, overwrites=st.booleans())
    def create_rule(self, data, word, account, overwrites):
        if_category = self.a_category(data) if overwrites else None
        tags, category = data.draw(some_of(self.plain.tags, 2)), self.a_category(data)
        self.add_rule(PlainRule(word, lower(account), if_category, tags, category, overwrites))

    @rule(data=st.data(), date=dates, words=words, amount=one_of(AMOUNTS), account=accounts)
    def create_or_edit_entry(self, data, date, words, amount, account):
        pk = data.draw(st.none() | one_of([None, *self.plain.entries]))
        currency, tags = data.draw(one_of(["USD", "EUR"])), data.draw(some_of(self.plain.tags))
        category = self.a_category(data)
        self.store(pk, PlainEntry(date, words, amount, currency, tags, category, account))

    @precondition(lambda self: self.plain.tags)
    @rule(data=st.data(), name=names)
    def rename_tag(self, data, name):
        pk = data.draw(one_of(self.plain.tags))
        reply = self.api.patch(f"/tags/{pk}", {"name": name})
        if self.plain.has_name(name) and self.plain.tags[pk].name != name:
            reply.expect(422)
            return
        reply.expect(200)
        self.plain.rename(pk, name)
        self.edited()

    @precondition(lambda self: len(self.plain.tags) > 1)
    @rule(data=st.data(), sources=st.integers(1, 2))
    def merge_tags(self, data, sources):
        into, *rest = data.draw(st.permutations(list(self.plain.tags)))
        self.operate(self.api.post(f"/tags/{into}/merge", {"source_ids": rest[:sources]}), 200)
        for pk in rest[:sources]:
            self.plain.remove_tag(pk, into)

    @precondition(lambda self: self.plain.tags)
    @rule(data=st.data())
    def delete_tag(self, data):
        pk = data.draw(one_of(self.plain.tags))
        self.operate(self.api.delete(f"/tags/{pk}"), 204)
        self.plain.remove_tag(pk)

    @precondition(lambda self: len(self.plain.categories) > 1)
    @rule(data=st.data(), merge=st.booleans())
    def merge_or_delete_category(self, data, merge):
        pk, into, *_ = data.draw(st.permutations(list(self.plain.categories)))
        if merge:
            self.operate(self.api.post(f"/categories/{into}/merge", {"source_ids": [pk]}), 200)
        else:
            self.operate(self.api.delete(f"/categories/{pk}"), 204)
        self.plain.remove_category(pk, into if merge else None)

    @precondition(lambda self: self.plain.entries)
    @rule(data=st.data())
    def delete_entry(self, data):
        pk = data.draw(one_of(self.plain.entries))
        self.operate(self.api.delete(f"/entries/{pk}"), 204)
        del self.plain.entries[pk]

    def change_many(self, path, choice, sent):
        """Gives the outcome, which a dry run must foretell, and the entries that were chosen."""
        sent = sent | {"filter": choice.filters(self.plain) or {"to": "2024-12-31"}}
        foretold = self.api.post(path, sent | {"dry_run": True}).expect(200)
        assert self.operate(self.api.post(path, sent), 200) == foretold
        return foretold, self.plain.chosen(*choice)

    @precondition(lambda self: len(self.plain.entries) > 2)
    @rule(data=st.data(), regretted=st.booleans())
    def bulk_delete(self, data, regretted):
        choice = data.draw(choices(self.plain).filter(any))
        outcome, chosen = self.change_many("/entries/bulk_delete", choice, {})
        assert outcome == {"matched": len(chosen), "changed": len(chosen)}
        for pk in chosen:
            del self.plain.entries[pk]
        self.undo_if(regretted)

    @rule(data=st.data(), account=one_of([*ACCOUNTS, ...]), regretted=st.booleans())
    def bulk_update(self, data, account, regretted):
        choice, add = data.draw(choices(self.plain)), data.draw(some_of(self.plain.tags, 2))
        remove = data.draw(some_of(self.plain.tags, 2)) - add
        category = data.draw(one_of([..., None, *self.plain.categories]))
        sent = {"add_tag_ids": [*add], "remove_tag_ids": [*remove]}
        sent |= {} if category is ... else {"category_id": category}
        sent |= {} if account is ... else {"account": account}
        outcome, chosen = self.change_many("/entries/bulk_update", choice, sent)
        before = deepcopy(chosen)
        for entry in chosen.values():
            entry.tags = (entry.tags | add) - remove
            entry.category = entry.category if category is ... else category
            entry.account = entry.account if account is ... else lower(account)
        changed = sum(before[pk] != chosen[pk] for pk in chosen)
        assert outcome == {"matched": len(chosen), "changed": changed}
        self.undo_if(regretted)

    @rule(data=st.data(), regretted=st.booleans())
    def run_all_rules(self, data, regretted):
        outcome, chosen = self.change_many("/rules/apply", data.draw(choices(self.plain)), {})
        before, matched = deepcopy(chosen), sum(map(self.plain.run_rules, chosen.values()))
        changed = sum(before[pk] != chosen[pk] for pk in chosen)
        assert outcome == {"matched": matched, "changed": changed}
        self.undo_if(regretted)

    def undo_if(self, regretted):
        """Left to chance, an edit would nearly always come before the undo."""
        if regretted:
            self.agrees()
            reply, self.plain = self.stack.pop()
            self.api.undo(reply).expect(200)

    @precondition(lambda self: self.stack)
    @rule(steps=st.integers(1, 4))
    def undo_the_latest(self, steps):
        for _ in range(min(steps, len(self.stack))):
            reply, self.plain = self.stack.pop()
            self.api.undo(reply).expect(200)
            self.agrees()
        self.api.undo(reply).expect(409)

    @precondition(lambda self: self.overtaken or len(self.stack) > 1)
    @rule(data=st.data())
    def undo_out_of_order(self, data):
        """A refusal must change nothing. A success must leave the family consistent."""
        self.edited()
        reply = self.api.undo(self.overtaken.pop(data.draw(one_of(range(len(self.overtaken))))))
        if reply.status != 409:
            reply.expect(200)
            before, self.plain = self.plain, read_family(self.copy)
            assert before.entries.keys() <= self.plain.entries.keys()
            assert before.tags.keys() <= self.plain.tags.keys()

    @rule(data=st.data(), dimensions=groupings, sort=one_of(SORTS))
    def pose_question(self, data, dimensions, sort):
        self.question = data.draw(choices(self.plain)), dimensions, sort

    @invariant()
    def agrees(self):
        assert read_family(self.copy) == self.plain

    @invariant()
    def answers_its_last_question_alike(self):
        choice, dimensions, sort = self.question
        choice = choice.still_valid(self.plain)
        chosen, filters = self.plain.chosen(*choice), choice.filters(self.plain)
        check_list(self.api, filters, chosen, sort)
        check_totals(self.api, filters, chosen, dimensions, self.plain)


@pytest.mark.django_db
def test_the_family_agrees_with_a_plain_model():
    runs = settings().max_examples // 12
    # A failure lists its steps as they were: shrinking them would take five minutes.
    chosen = settings(max_examples=runs, stateful_step_count=16, phases=[Phase.generate])
    run_state_machine_as_test(Family, settings=chosen)
