"""Random work through the API, checked after each step against `PlainFamily`."""

from copy import deepcopy
from dataclasses import replace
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

from entries.merchants.reading import NOTHING_KNOWN
from entries.models import Wording
from entries.paging import SORTS
from tests.client import NativeClient
from tests.factories import make_family
from tests.history.checks import check_list, check_totals, read_family, spent_and_earned
from tests.history.choices import Choice, choices, one_of, some_of
from tests.history.model import PlainEntry, PlainFamily, PlainRule, PlainTag, add_up
from tests.imports.files import upload
from tests.sync.copy import FeedCopy

NAMES = ["food", "trip", "work", "café", "дом", "gym", "mtg", "or"]
DIMENSIONS = ["tag", "kind", "account", "merchant", "folder", "category", "month"]
KINDS = ["transfer", None, "expense", "income"]
ACCOUNTS = ["Giro", None, "GIRO", "Card"]
SHOPS = ["pine", "lark", "quill"]
LABELS = {"account": ["giro", "card", "joint"], "merchant": SHOPS}
AMOUNTS = [Decimal("12.5"), None, Decimal("-0.0001"), Decimal(0), Decimal("999999999999.9999")]

names, kinds, accounts = one_of(NAMES), one_of(KINDS), one_of(ACCOUNTS)
words = st.builds(
    lambda shop, rest: [shop, "12", *rest],
    one_of(SHOPS),
    st.lists(one_of(["plain", *(f"#{name}" for name in NAMES)]), max_size=4),
)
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
        # The plain family can't foresee what would be learnt from random words.
        Wording(family=self.api.family, lexicon=NOTHING_KNOWN.json, countdown=1_000).save()
        outer = self.api.folder("outer")["id"]
        inner = self.api.folder("inner", parent_id=outer)["id"]
        self.plain.folders = {outer: None, inner: outer}
        top = self.add_category(None, "transfer")
        categories = [top, self.add_category(top, None), self.add_category(None, None), None]
        tags = [self.add_tag(name, [inner, outer, None][n % 3]) for n, name in enumerate(NAMES[:5])]
        for n, amount in enumerate(AMOUNTS):
            text = [SHOPS[n % 3], "12", *(f"#{name}" for name in NAMES[n : n + 3])]
            own = set(tags[n : n + 2 * (n < 4)])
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
        rule.account = self.plain.label("account", rule.account)
        self.edited()

    def store(self, pk, entry):
        sent, entry.account = entry.as_sent(), self.plain.label("account", entry.account)
        if pk:
            old = self.plain.entries[pk]
            entry.merchant, entry.merchant_by_hand = old.merchant, old.merchant_by_hand
            entry.split_id = old.split_id
            self.api.patch(f"/entries/{pk}", sent).expect(200)
        else:
            pk = self.api.post("/entries", sent).expect(201)["id"]
            self.plain.run_rules(entry)
        self.plain.read_merchant(entry)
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
        self.add_rule(PlainRule(word, account, if_category, tags, category, overwrites))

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
        staying = [each for each in self.plain.categories if each != pk]
        before = {each: self.plain.kind_of_category(each) for each in staying}
        self.plain.remove_category(pk, into if merge else None)
        # Which categories now state their kind is the server's choice, if each keeps what it had.
        self.plain.kinds = read_family(self.copy).kinds
        for each, kind in before.items():
            assert self.plain.kind_of_category(each) == kind or (merge and kind is None)

    @rule()
    def export_to_another_family(self):
        other = NativeClient(make_family())
        if self.plain.entries:
            upload(other, self.api.get("/entries/export").body).expect(201)
        assert spent_and_earned(other) == spent_and_earned(self.api)

    @rule(data=st.data(), sort=one_of(LABELS), regretted=st.booleans())
    def rename_or_merge_label(self, data, sort, regretted):
        if names := sorted(self.plain.labels(sort)):
            name, new_name = data.draw(one_of(names)), data.draw(one_of(LABELS[sort]))
            self.operate(
                self.api.post(f"/{sort}s/rename", {"name": name, "new_name": new_name}), 200
            )
            self.plain.rename_label(sort, name, new_name)
            self.undo_if(regretted)

    @rule(data=st.data(), regretted=st.booleans())
    def split_entry(self, data, regretted):
        if ids := [pk for pk, entry in self.plain.entries.items() if entry.amount is not None]:
            pk, category = data.draw(one_of(ids)), self.a_category(data)
            entry, tags = self.plain.entries[pk], data.draw(some_of(self.plain.tags, 2))
            half = (entry.amount / 2).quantize(Decimal("0.0001"))
            first = {"amount": str(half), "category_id": category, "tag_ids": [*tags]}
            sent = {"parts": [first, {"amount": str(entry.amount - half)}]}
            _, second = self.operate(self.api.post(f"/entries/{pk}/split", sent), 200)["entries"]
            entry.split_id = entry.split_id or pk
            self.plain.entries[second["id"]] = replace(deepcopy(entry), amount=entry.amount - half)
            entry.amount, entry.category, entry.tags = half, category, tags
            self.undo_if(regretted)

    @precondition(lambda self: any(entry.split_id for entry in self.plain.entries.values()))
    @rule(data=st.data(), regretted=st.booleans())
    def join_parts(self, data, regretted):
        entries = self.plain.entries
        pk = data.draw(one_of(pk for pk in entries if entries[pk].split_id))
        first, *others = ids = self.plain.parts(entries[pk].split_id)
        _, sums = add_up([entries[each] for each in ids])
        # Edits may have left parts that add up to no one amount.
        if len(sums) == 1 and abs(sums.get(entries[first].currency, 10**12)) < 10**12:
            self.operate(self.api.post(f"/entries/{pk}/join"), 200)
            entries[first].amount, entries[first].split_id = sums[entries[first].currency], None
            self.plain.read_merchant(entries[first])
            for each in others:
                del entries[each]
            self.undo_if(regretted)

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
        merchant = data.draw(one_of([..., ..., None, *SHOPS]))
        sent |= {} if merchant is ... else {"merchant": merchant}
        outcome, chosen = self.change_many("/entries/bulk_update", choice, sent)
        before = deepcopy(chosen)
        for entry in chosen.values():
            entry.tags = (entry.tags | add) - remove
            entry.category = entry.category if category is ... else category
            if account is not ...:
                entry.account = self.plain.label("account", account)
            if (
                merchant is not ...
                and (name := self.plain.label("merchant", merchant)) != entry.merchant
            ):
                entry.merchant, entry.merchant_by_hand = name, True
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
            whole = {pk for pk, entry in before.entries.items() if not entry.split_id}
            assert whole <= self.plain.entries.keys()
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
