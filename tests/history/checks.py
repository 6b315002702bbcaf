"""Reads a family through the API, and compares its answers with those of a `PlainFamily`."""

from collections import Counter, defaultdict
from dataclasses import replace
from decimal import Decimal
from itertools import product

from entries.models import Entry, Link
from tests.history.model import PlainEntry, PlainFamily, PlainRule, PlainTag, add_up
from tests.sync.copy import LISTS, FeedCopy, own_part


def lower(account):
    return account and account.lower()


def id_of(row):
    return row["id"] if isinstance(row, dict) else row


def plain_entry(entry, by_hand):
    return PlainEntry(
        entry["date"],
        entry["description"].split(),
        entry["amount"] and Decimal(entry["amount"]),
        entry["currency"],
        set(map(id_of, entry["tags"])),
        id_of(entry["category"]),
        lower(entry["account"]),
        lower(entry["merchant"]),
        int(entry["id"]) in by_hand,
        entry["split_id"],
    )


def plain_rule(rule):
    return PlainRule(
        min(rule["words"], default=None),
        lower(rule["account"]),
        rule["if_category_id"],
        set(rule["add_tag_ids"]),
        rule["set_category_id"],
        rule["overwrite_category"],
        rule["enabled"],
    )


def read_family(copy: FeedCopy):
    """From its lists, with which the copy that is kept by the feed alone must agree."""
    copy.catch_up()
    lists = {name: copy.listed(name) for name in LISTS}
    assert copy.rows == {n: {row["id"]: own_part(n, row) for row in lists[n]} for n in LISTS}
    tags = sorted(lists["tags"], key=lambda tag: int(tag["id"]))
    by_hand = set(Entry.objects.filter(merchant_by_hand=True).values_list("pk", flat=True))
    labels = {sort: copy.listed(f"{sort}s") for sort in ("account", "merchant")}
    family = PlainFamily(
        folders={folder["id"]: folder["parent_id"] for folder in lists["folders"]},
        categories={row["id"]: id_of(row["parent"]) for row in lists["categories"]},
        kinds={row["id"]: row["kind"] for row in lists["categories"]},
        tags={t["id"]: PlainTag(t["name"], t["folder_id"], set(t["aliases"])) for t in tags},
        entries={entry["id"]: plain_entry(entry, by_hand) for entry in lists["entries"]},
        rules={rule["id"]: plain_rule(rule) for rule in lists["rules"]},
        aliases={
            (sort, alias.lower()): row["name"].lower()
            for sort, rows in labels.items()
            for row in rows
            for alias in row["aliases"]
        },
    )
    check_labels(family, labels, lists["entries"])
    check_consistency(family, lists)
    check_links(copy.api.family, family)
    return family


def check_consistency(family, lists):
    def counts(name):
        return +Counter({row["id"]: row["entries_count"] for row in lists[name]})

    assert counts("tags") == family.tag_counts()
    assert counts("categories") == Counter(
        filter(None, (e.category for e in family.entries.values()))
    )
    known = [name for tag in family.tags.values() for name in (tag.name, *tag.aliases)]
    assert len(known) == len(set(known))
    assert not any(family.categories.get(parent) for parent in family.categories.values())


def check_labels(family, labels, entries):
    """Each has one spelling and its true count. No entry has an alias, or a stale merchant."""
    for sort, rows in labels.items():
        used = Counter(entry[sort] for entry in entries if entry[sort])
        assert +Counter({row["name"]: row["entries_count"] for row in rows}) == used
        assert all(family.label(sort, name) == name.lower() for name in used)
    for entry in family.entries.values():
        family.read_merchant(read := replace(entry))
        assert entry == read


def spent_and_earned(api):
    groups = api.get("/totals", group_by="kind").expect(200)["groups"]
    return {group["kind"]: group["amounts"] for group in groups if group["amounts"]}


def check_links(family, plain):
    links = Link.objects.filter(family=family).values_list("entry_id", "tag_id", "date")
    assert {tuple(map(str, link)) for link in links} == {
        (pk, tag_id, entry.date) for pk, entry in plain.entries.items() for tag_id in entry.tags
    }


def check_list(api, filters, chosen, sort):
    values = {pk: getattr(entry, sort.lstrip("-")) for pk, entry in chosen.items()}
    ids = sorted(chosen, key=lambda pk: (values[pk] or 0, int(pk)), reverse=sort.startswith("-"))
    ids.sort(key=lambda pk: values[pk] is None)
    assert [entry["id"] for entry in api.entries(sort=sort, **filters)] == ids


def check_totals(api, filters, chosen, dimensions, plain):
    def sum_of(shown):
        return shown["entries"], {code: Decimal(text) for code, text in shown["amounts"].items()}

    groups = defaultdict(list)
    for entry in chosen.values():
        for key in product(*(plain.groups_of(entry, name) for name in dimensions)):
            groups[key].append(entry)
    totals = api.get("/totals", group_by=",".join(dimensions), **filters).expect(200)
    assert sum_of(totals["total"]) == add_up(chosen.values())
    assert {
        tuple(lower(id_of(group[name])) for name in dimensions): sum_of(group)
        for group in totals["groups"]
    } == {key: add_up(entries) for key, entries in groups.items()}
