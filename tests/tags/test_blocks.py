import pytest


def text(content, **more):
    return {"type": "text", "content": content, **more}


def test_blocks_are_numbered_and_keep_only_their_own_fields(api):
    sent = [
        {"type": "heading", "content": "Boiler", "style": "error"},
        text("<b>as typed</b>\n", format={"bold": True, "blink": True}),
        {"type": "callout", "content": ""},
    ]
    assert api.tag("Boiler", content=sent)["content"] == [
        {"id": "block_1", "type": "heading", "content": "Boiler", "level": 2},
        text("<b>as typed</b>\n", id="block_2", format={"bold": True}),
        {"id": "block_3", "type": "callout", "content": "", "style": "info"},
    ]


def test_a_block_keeps_its_id_and_a_new_one_takes_no_old_ones(api):
    tag = api.tag("Box", content=[text("a"), text("b"), text("c")])
    a, b, _ = tag["content"]
    edited = api.patch(f"/tags/{tag['id']}", {"content": [b, text("new"), a, a]}).expect(200)
    assert [block["id"] for block in edited["content"]] == [
        "block_2",
        "block_4",
        "block_1",
        "block_5",
    ]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("text", "must be a list of blocks"),
        ({}, "must be a list of blocks"),
        ([text("")] * 201, "has too many blocks (maximum is 200)"),
        ([text(""), 3], "block 2 must be an object"),
        ([{"type": "html", "content": ""}], "block 1: type must be one of text, heading, callout"),
        ([{"type": "text"}], "block 1: content must be a string"),
        ([text("x" * 10_001)], "block 1: content is too long (maximum is 10000 characters)"),
        ([text("\x00")], "block 1: content can't contain a NUL character"),
        ([text("", format={"bold": "very"})], "block 1: format must be true or false"),
        ([{"type": "heading", "content": "", "level": 7}], "block 1: level must be at most 6"),
        (
            [{"type": "callout", "content": "", "style": []}],
            "block 1: style must be one of info, warning, success, error",
        ),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_bad_content_is_refused(api, content, message):
    assert api.post("/tags", {"name": "Box", "content": content}).expect(422)["details"] == {
        "content": [message]
    }
