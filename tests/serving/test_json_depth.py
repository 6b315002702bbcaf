import json

from hypothesis import given
from hypothesis import strategies as st

from core import limits
from core.json import is_too_deep


@given(st.text('[]{}"\\a\n'), st.lists(st.booleans(), min_size=30, max_size=35))
def test_depth_counts_the_brackets_outside_strings(text, levels):
    data = text
    for is_list in levels:
        data = [text, data] if is_list else {text: data}

    assert is_too_deep(json.dumps(data)) == (len(levels) > limits.JSON_DEPTH)


def test_many_siblings_are_not_deep():
    assert not is_too_deep(json.dumps([{"a": []}] * 100))
