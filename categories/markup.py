import re

# Each search for an end stops at the next start, which keeps its time linear.
CODE = re.compile(r"<(script|style)\b[^<>]*>(?:(?!<\1\b).)*?</\1\s*>", re.IGNORECASE | re.DOTALL)
ELEMENT = re.compile(r"</?[a-zA-Z][^<>]*>|<!--(?:(?!<!--).)*?-->|<[!?][^<>]*>", re.DOTALL)


def strip_markup(text: str) -> str:
    """The text without HTML. What is no markup, such as `Kids < 5`, stays as it was typed."""
    # Taking one element out can join the two halves of another.
    while (stripped := ELEMENT.sub("", CODE.sub("", text))) != text:
        text = stripped
    return text
