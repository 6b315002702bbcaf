"""Random work through the API, checked after each step against `PlainFamily`."""

from collections import Counter, defaultdict
from copy import deepcopy
from decimal import Decimal
from itertools import count, permutations, product

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from entries.models import Link
from tests.client import NativeClient
from tests.factories import make_family
from tests.history.model import PlainEntry, PlainFamily, PlainTag, add_up

NAMES = ["food", "trip", "work", "café", "дом", "gym", "mtg", "or"]
DIMENSIONS = ["tag", "folder", "category", "month"]

names = st.sampled_from(NAMES)
words = st.lists(st.sampled_from(["plain", *(f"#{name}" for name in NAMES)]), max_size=4)
dates = st.sampled_from(["2024-01-31", "2024-02-01", "2024-02-15"])
amounts = st.sampled_from([None, Decimal("-0.0001"), Decimal("12.5"), Decimal("999999999999.9999")])
groupings = st.sampled_from([*permutations(DIMENSIONS, 1), *permutations(DIMENSIONS, 2)])


def one_of(things):
    return st.sampled_from(list(things))


def some_of(things, most=3):
    return st.sets(one_of(things), max_size=most) if things else st.just(set())


class Family(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.api, self.plain, self.serial = NativeClient(make_family()), PlainFamily(), count()
        # Operations that can be undone exactly, each with the family as it was before it.
        self.stack = []
        # Operations that other work has followed.
        self.overtaken = []

    @initialize(data=st.data())
    def furnish(self, data):
        parent = None
        for name in ("outer", "inner"):
            folder = self.api.folder(name, parent_id=parent)["id"]
            self.plain.folders[folder], parent = parent, folder
        for _ in range(3):
            self.create_category(data)
        for name in NAMES[:5]:
            self.create_tag(data, name)
        for n in range(4):
            self.store_entry(
                None,
                "2024-02-01",
                [f"#{name}" for name in NAMES[n : n + 3]],
                None,
                "USD",
                set(list(self.plain.tags)[n : n + 2]),
                list(self.plain.categories)[n % 3],
            )

    def edited(self):
        self.overtaken += [reply for reply, _ in self.stack]
        self.stack = []

    def operate(self, reply, status):
        """Call it before the plain family changes."""
        self.stack.append((reply, deepcopy(self.plain)))
        return reply.expect(status)

    def queries(self):
        terms = [("tag", pk) for pk in self.plain.tags] + [
            ("folder", pk) for pk in self.plain.folders
        ]
        return st.recursive(
            one_of(terms),
            lambda parts: (
                st.tuples(st.just("NOT"), parts)
                | st.tuples(st.sampled_from(["AND", "OR"]), parts, parts)
            ),
            max_leaves=5,
        )

    def text(self, query):
        operator, *parts = query
        if operator == "tag":
            tag = self.plain.tags[parts[0]]
            return f'"{min(tag.aliases, default=tag.name).upper()}"'
        if operator == "folder":
            return "folder:inner" if self.plain.folders[parts[0]] else "folder:outer"
        if operator == "NOT":
            return f"NOT {self.text(parts[0])}"
        return f"({f' {operator} '.join(map(self.text, parts))})"

    @rule(data=st.data(), name=names)
    def create_tag(self, data, name):
        folder = data.draw(one_of([None, *self.plain.folders]))
        reply = self.api.post("/tags", {"name": name, "folder_id": folder})
        if self.plain.has_name(name):
            reply.expect(422)
            return
        self.plain.take_alias(name)
        self.plain.tags[reply.expect(201)["id"]] = PlainTag(name, folder)
        self.edited()

    @precondition(lambda self: len(self.plain.categories) < 4)
    @rule(data=st.data())
    def create_category(self, data):
        roots = [pk for pk, parent in self.plain.categories.items() if not parent]
        parent = data.draw(one_of([None, *roots]))
        made = self.api.category(f"category {next(self.serial)}", parent_id=parent)
        self.plain.categories[made["id"]] = parent
        self.edited()

    @rule(data=st.data(), date=dates, words=words, amount=amounts, currency=one_of(["USD", "EUR"]))
    def create_or_edit_entry(self, data, date, words, amount, currency):
        pk = data.draw(one_of([None, *self.plain.entries]))
        tags = data.draw(some_of(self.plain.tags))
        category = data.draw(one_of([None, *self.plain.categories]))
        self.store_entry(pk, date, words, amount, currency, tags, category)

    def store_entry(self, pk, date, words, amount, currency, tags, category):
        sent = {"date": date, "description": " ".join(words), "amount": amount and str(amount)}
        sent |= {"currency": currency, "tag_ids": list(tags), "category_id": category}
        reply = self.api.patch(f"/entries/{pk}", sent) if pk else self.api.post("/entries", sent)
        pk = reply.expect(200 if pk else 201)["id"]
        self.plain.entries[pk] = PlainEntry(date, words, amount, currency, tags, category)
        self.edited()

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

    @rule(data=st.data())
    def bulk_update(self, data):
        query, add = data.draw(self.queries()), data.draw(some_of(self.plain.tags, 2))
        remove = data.draw(some_of(self.plain.tags, 2)) - add
        category = data.draw(one_of([..., None, *self.plain.categories]))
        sent = {
            "filter": {"tags": self.text(query)},
            "add_tag_ids": [*add],
            "remove_tag_ids": [*remove],
        }
        sent |= {} if category is ... else {"category_id": category}
        outcome = self.operate(self.api.post("/entries/bulk_update", sent), 200)
        chosen = self.plain.chosen(query)
        before = deepcopy(chosen)
        for entry in chosen.values():
            entry.tags = (entry.tags | add) - remove
            entry.category = entry.category if category is ... else category
        changed = sum(before[pk] != chosen[pk] for pk in chosen)
        assert outcome == {"matched": len(chosen), "changed": changed}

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
            before, self.plain = self.plain, self.read()
            assert before.entries.keys() <= self.plain.entries.keys()
            assert before.tags.keys() <= self.plain.tags.keys()

    def read(self):
        family = PlainFamily(self.plain.folders)
        tags, categories = self.api.tags().values(), self.api.categories().values()
        for tag in sorted(tags, key=lambda tag: int(tag["id"])):
            family.tags[tag["id"]] = PlainTag(tag["name"], tag["folder_id"], set(tag["aliases"]))
        family.categories = {c["id"]: c["parent"] and c["parent"]["id"] for c in categories}
        for entry in reversed(self.api.entries()):
            family.entries[entry["id"]] = PlainEntry(
                entry["date"],
                entry["description"].split(),
                entry["amount"] and Decimal(entry["amount"]),
                entry["currency"],
                {tag["id"] for tag in entry["tags"]},
                entry["category"] and entry["category"]["id"],
            )
        assert +Counter({tag["id"]: tag["entries_count"] for tag in tags}) == family.tag_counts()
        in_categories = Counter(e.category for e in family.entries.values() if e.category)
        assert +Counter({c["id"]: c["entries_count"] for c in categories}) == in_categories
        return family

    @invariant()
    def agrees(self):
        assert self.read() == self.plain
        links = Link.objects.filter(family=self.api.family).values_list(
            "entry_id", "tag_id", "date"
        )
        assert {tuple(map(str, link)) for link in links} == {
            (pk, tag_id, entry.date)
            for pk, entry in self.plain.entries.items()
            for tag_id in entry.tags
        }
        known = [name for tag in self.plain.tags.values() for name in (tag.name, *tag.aliases)]
        assert len(known) == len(set(known))
        assert not any(
            self.plain.categories.get(parent) for parent in self.plain.categories.values()
        )

    @invariant()
    def answers_its_last_question_alike(self):
        query, dimensions = self.question
        if all(pk in self.plain.tags for pk in tag_ids_in(query)):
            self.check_answers(query, dimensions)
        else:
            self.check_answers(("NOT", ("folder", list(self.plain.folders)[1])), dimensions)

    question = (("tag", None), ("tag",))

    @rule(data=st.data(), dimensions=groupings)
    def ask(self, data, dimensions):
        self.question = data.draw(self.queries()), dimensions

    def check_answers(self, query, dimensions):
        chosen = self.plain.chosen(query)
        in_order = sorted(chosen, key=lambda pk: (chosen[pk].date, int(pk)), reverse=True)
        assert [entry["id"] for entry in self.api.entries(tags=self.text(query))] == in_order
        groups = defaultdict(list)
        for entry in chosen.values():
            for key in product(*(self.plain.groups_of(entry, name) for name in dimensions)):
                groups[key].append(entry)
        totals = self.api.get("/totals", tags=self.text(query), group_by=",".join(dimensions)).json
        assert sum_of(totals["total"]) == add_up(chosen.values())
        assert {
            tuple(id_of(group[name]) for name in dimensions): sum_of(group)
            for group in totals["groups"]
        } == {key: add_up(entries) for key, entries in groups.items()}


def tag_ids_in(query):
    if query[0] in ("tag", "folder"):
        return [query[1]] if query[0] == "tag" else []
    return [pk for part in query[1:] for pk in tag_ids_in(part)]


def id_of(label):
    return label["id"] if isinstance(label, dict) else label


def sum_of(shown):
    return shown["entries"], {code: Decimal(amount) for code, amount in shown["amounts"].items()}


@pytest.mark.django_db
def test_the_family_agrees_with_a_plain_model():
    run_state_machine_as_test(Family, settings=settings(max_examples=10, stateful_step_count=25))
