import pytest


def order(number, **fields):
    return {"date": "2024-03-04", "external_id": f"order-{number}", "amount": "-1", **fields}


def push(api, *items, **options):
    return api.post("/entries/bulk", {"entries": items, "on_existing": "update", **options})


def counts(reply):
    answer = reply.expect(201)
    return answer["created"], answer["updated"], answer["skipped"]


def test_a_push_creates_updates_and_skips(api):
    ids = push(api, order(1), order(2)).json["ids"]
    api.patch(f"/entries/{ids[1]}", {"add_tag_names": ["checked"], "create_tags": True}).expect(200)
    again = push(api, order(3), order(2, amount="-5"), order(1))
    assert counts(again) == (1, 1, 1)
    assert again.json["ids"] == [again.json["entries"][0]["id"], ids[1], ids[0]]
    (entry,) = api.entries(external_id="order-2")
    assert (entry["amount"], api.tags_of(entry)) == ("-5.00", ["checked"])


def test_by_default_a_known_entry_is_left_alone_and_its_id_is_given(api):
    ids = push(api, order(1)).json["ids"]
    new = order(1, amount="-5", tag_names=["new"], create_tags=True)
    again = api.post("/entries/bulk", {"entries": [new]})
    assert (counts(again), again.json["ids"], api.tags()) == ((0, 0, 1), ids, {})
    assert counts(push(api, new | {"on_existing": "skip"})) == (0, 0, 1)


def test_an_item_that_changes_nothing_is_not_in_the_feed(api):
    api.entry(account="Giro", merchant="Corner Cafe")
    item = order(1, account="GIRO", merchant="corner cafe", currency=None, metadata={"a": [1.5]})
    item |= {"tag_names": ["a"], "create_tags": True, "invoiced_at": "2024-03-05T01:00:00.5+02:00"}
    items = [item, order(2, description="PINE GROCER 12", merchant=None)]
    push(api, *items).expect(201)
    since = api.get("/changes").json["next"]
    assert counts(push(api, *items)) == (0, 0, 2)
    assert api.get("/changes", since=since).json["entries"] == []


def test_an_item_meets_an_earlier_one_of_its_request(api):
    last = {"external_id": "order-1", "notes": "Last", "create_category": True}
    reply = push(api, order(1), order(1, amount="-2"), last)
    assert (counts(reply)[0], len(set(reply.json["ids"]))) == (1, 1)
    assert [(entry["amount"], entry["notes"]) for entry in api.entries()] == [("-2.00", "Last")]
    assert reply.json["entries"] == api.entries()


@pytest.mark.parametrize(
    "wrap",
    [
        lambda fields: {**fields, "on_existing": "update"},
        lambda fields: {"entry": fields, "on_existing": "update"},
        lambda fields: {"entry": {**fields, "on_existing": "update"}},
    ],
)
def test_a_single_create_updates_too_and_needs_a_date_only_when_new(api, wrap):
    def send(fields):
        return api.post("/entries", wrap(fields), headers={"Prefer": "handling=strict"})

    change = {"external_id": "order-1", "notes": "Paid"}
    assert send(change).expect(422)["details"] == {"date": ["can't be blank"]}
    made = send(order(1)).expect(201)
    updated = send(change).expect(200)
    assert updated == made | {"notes": "Paid", "updated_at": updated["updated_at"]}


def test_a_bad_item_is_named_and_nothing_is_stored(api):
    push(api, order(1), order(2)).expect(201)
    before = api.entries()
    error = push(api, order(3), order(1, amount="-9"), order(2, user_id="999")).expect(422)
    assert (list(error["details"]), api.entries()) == (["entries[2].user_id"], before)
    assert list(push(api, on_existing="replace").expect(422)["details"]) == ["on_existing"]


def test_the_number_of_queries_does_not_grow_with_a_push(api, django_assert_max_num_queries):
    api.tag("a"), api.tag("b"), api.category("Food")
    push(api, *(order(n, tag_names=["a"]) for n in range(50))).expect(201)
    change = {"amount": "-2", "tag_names": ["b"], "category_name": "Food", "date": "2024-03-05"}
    with django_assert_max_num_queries(32):
        assert counts(push(api, *(order(n, **change) for n in range(100)))) == (50, 50, 0)


def test_a_key_that_only_adds_neither_sees_nor_changes_a_known_entry(api):
    adder = api.with_key(permissions=["entries:add"])
    assert counts(push(adder, order(1))) == (1, 0, 0)
    assert counts(push(adder, order(1), on_existing="skip")) == (0, 0, 1)
    for reply, lacking in [
        (adder.post("/entries", order(1)), "entries:view"),
        (push(adder, order(1, amount="-2")), "entries:change"),
        (push(adder, order(2, tag_names=["new"], create_tags=True)), "tags:add"),
        (push(adder, order(2, category_name="New", create_category=True)), "categories:add"),
    ]:
        assert lacking in reply.expect(403)["message"]
    assert [entry["amount"] for entry in api.entries()] == ["-1.00"]


def test_a_category_is_found_by_name_or_alias(api):
    api.category("Food", aliases=["Essen"])
    entry = api.entry(category_name=" essen")
    assert entry["category"]["name"] == "Food"
    assert api.patch(f"/entries/{entry['id']}", {"category_name": None}).json["category"] is None
    error = api.post("/entries", order(1, category_name="Fod")).expect(422)
    assert 'did you mean "Food"' in error["details"]["category_name"][0]


def test_a_new_category_gets_the_kind_that_its_entries_show(api):
    new = {"create_category": True, "category_name": "Clothing"}
    push(api, order(1, amount="45", **new), order(2, amount="-120", **new)).expect(201)
    pay = api.entry(amount="900")
    api.patch(f"/entries/{pay['id']}", new | {"category_name": "Salary"}).expect(200)
    kinds = {name: category["kind"] for name, category in api.categories().items()}
    assert kinds == {"Clothing": "expense", "Salary": "income"}
    short = push(api, order(3, **new | {"category_name": "TV"})).expect(422)
    assert "too short" in short["details"]["entries[0].category_name"][0]


def test_an_edit_adds_and_removes_tags_and_keeps_the_others(api):
    entry, path = api.entry("Tea", "a", "b", "c"), "/entries/{id}"
    ids = {"add_tag_ids": [api.tag("d")["id"]], "remove_tag_ids": [api.tags()["b"]["id"]]}
    names = {"add_tag_names": ["e"], "remove_tag_names": ["A"], "create_tags": True}
    api.patch(path.format(**entry), ids | names).expect(200)
    assert api.tags_of(entry) == ["c", "d", "e"]


@pytest.mark.parametrize(
    ("sent", "field", "advice"),
    [
        ({"hours": 1.5}, "hours", "minutes"),
        ({"payee": "Shop"}, "payee", "merchant"),
        ({"tags": [{"id": "1"}]}, "tags", "tag_ids"),
        ({"category": {"name": "Food"}}, "category", "category_name"),
        ({"add_tag_ids": ["999"]}, "add_tag_ids", "does not exist"),
        ({"remove_tag_names": ["b"], "create_tags": True}, "remove_tag_names", '"a"'),
        ({"add_tag_names": ["a"], "remove_tag_names": ["A"]}, "remove_tag_ids", "being added"),
        ({"metadata": {"text": "x" * 4_096}}, "metadata", "4096 bytes"),
        ({"metadata": []}, "metadata", "object"),
    ],
)
def test_a_likely_slip_is_refused_with_the_right_way(api, sent, field, advice):
    entry = api.entry("Tea", "a")
    for reply in (
        api.post("/entries", order(1, **sent)),
        api.patch(f"/entries/{entry['id']}", sent),
    ):
        assert advice in reply.expect(422)["details"][field][0]


@pytest.mark.parametrize("path", ["/entries", "/totals"])
def test_another_products_name_for_a_filter_is_refused(api, path):
    error = api.get(path, start_date="2024-01-01").expect(422)
    assert error["details"] == {"start_date": ["is not a filter (did you mean from?)"]}


def test_the_filters_that_programs_expect(api):
    api.entry("Tram", currency="EUR", date="2024-05-02", external_id="1", merchant="Carris")
    api.entry("Tea", source_url="https://example.com/1", approved_at="2024-04-01T00:00:00Z")
    work = api.entry("Work", minutes=60)
    invoice = {"entry_ids": [work["id"]], "invoiced_at": "2024-04-01T00:00:00Z"}
    api.post("/entries/bulk_update", invoice).expect(200)
    for filters, found in [
        ({"external_id": "1"}, ["Tram"]),
        ({"external_id": "2"}, []),
        ({"currency": "eur"}, ["Tram"]),
        ({"date": "2024-05-02"}, ["Tram"]),
        ({"merchant": "CARRIS"}, ["Tram"]),
        ({"no_merchant": "true"}, ["Tea", "Work"]),
        ({"source_url": "https://example.com/1"}, ["Tea"]),
        ({"invoiced": "true"}, ["Work"]),
        ({"invoiced": "false"}, ["Tea", "Tram"]),
        ({"approved": "true"}, ["Tea"]),
        ({"updated_since": work["updated_at"], "search": "work"}, ["Work"]),
        ({"updated_since": "2999-01-01T00:00:00Z"}, []),
    ]:
        assert api.descriptions(**filters) == found, filters
    assert api.get("/entries", currency="euro").status == 422


def test_a_bulk_update_sets_the_member_and_the_merchant(api, stranger):
    entry, user_id = api.entry("Work"), str(api.another_member().member.user_id)
    change = {"entry_ids": [entry["id"]], "user_id": user_id, "merchant": " Acme "}
    done = api.post("/entries/bulk_update", change)
    assert (api.reread(entry)["user_id"], api.reread(entry)["merchant"]) == (user_id, "Acme")
    api.undo(done).expect(200)
    assert api.reread(entry)["user_id"] == entry["user_id"]
    outsider = api.post("/entries/bulk_update", change | {"user_id": stranger.member.user_id})
    assert outsider.expect(422)["details"] == {"user_id": ["does not exist"]}


def test_tags_that_were_edited_in_place_are_refused_but_an_old_copy_is_not(api):
    entry = api.entry("Tea", "a", category_name="Food", create_category=True)
    path = f"/entries/{entry['id']}"
    for name, cleared in (("tags", []), ("category", None), ("category", {})):
        api.patch(path, {name: entry[name]}).expect(200)
        assert list(api.patch(path, {"entry": {name: cleared}}).expect(422)["details"]) == [name]
    api.patch(path, {"add_tag_names": ["b"], "create_tags": True}).expect(200)
    api.put(path, entry, headers={"Prefer": "handling=strict"}).expect(200)
    assert api.tags_of(entry) == ["a", "b"]


def test_metadata_is_replaced_whole_even_by_a_value_that_python_finds_equal(api):
    push(api, order(1, metadata={"paid": 1, "sku": "A4"})).expect(201)
    assert counts(push(api, order(1, metadata={"paid": True, "sku": "A4"}))) == (0, 1, 0)
    assert api.entries()[0]["metadata"]["paid"] is True
    push(api, order(1, metadata={"rate": 0.1})).expect(201)
    assert counts(push(api, order(1, metadata={"rate": 0.1}))) == (0, 0, 1)
    assert api.entries()[0]["metadata"] == {"rate": 0.1}


def test_an_edit_names_on_existing_as_ignored(api):
    reply = api.patch(f"/entries/{api.entry()['id']}", {"on_existing": "update"})
    assert (reply.status, reply.headers["X-Ignored"]) == (200, "on_existing")


def test_a_create_with_a_bad_field_and_an_unknown_tag_is_told_of_both(api):
    body = {"date": "2024-03-04", "currency": "ABC", "tag_ids": ["999"]}

    assert list(api.post("/entries", body).expect(422)["details"]) == ["currency", "tag_ids"]


def test_items_may_send_different_fields_with_or_without_a_wrapper(api):
    push(api, order(1, notes="first"), {"entry": order(2, minutes=5)}).expect(201)

    found = {entry["external_id"]: (entry["notes"], entry["minutes"]) for entry in api.entries()}
    assert found == {"order-1": ("first", None), "order-2": ("", 5)}
