"""Tells what a form's user changed from what others changed while the form was open.

Beside each field the page keeps a hidden input, with digests of the values that it opened with.
"""

import re
from hashlib import blake2s

from django import forms
from django.http import QueryDict

from core.text import excerpt

OPENED = "_opened_"
LINE_BREAK = re.compile(r"\r\n?|\n")
QUOTED_LENGTH = 2_000

# The values of a widget's inputs, by their names.
Inputs = dict[str, list[str]]


def inputs_of(widget: forms.Widget, name: str, value: object) -> Inputs:
    """What a browser would send for the widget, if it were drawn with this value."""
    if isinstance(widget, forms.MultiWidget):
        inputs: Inputs = {}
        for place, piece in enumerate(widget.decompress(value) or ()):
            inputs |= inputs_of(widget.widgets[place], f"{name}_{place}", piece)
        return inputs
    if isinstance(widget, forms.CheckboxInput):
        return {name: ["on"] if value else []}
    shown = widget.format_value(value)
    line_break = "\n" if isinstance(widget, forms.Textarea) else ""
    texts = shown if isinstance(shown, list) else [shown or ""]
    return {name: [LINE_BREAK.sub(line_break, text) for text in texts]}


def stored_inputs(bound: forms.BoundField) -> Inputs:
    return inputs_of(bound.field.widget, bound.html_name, bound.field.prepare_value(bound.initial))


def digest(name: str, text: str) -> str:
    line = f"{name}={LINE_BREAK.sub(chr(10), text)}"
    return blake2s(line.encode(errors="replace"), digest_size=8).hexdigest()


def digests(inputs: Inputs) -> set[str]:
    return {digest(name, text) for name, texts in inputs.items() for text in texts if text}


def opened_inputs(form: forms.BaseForm) -> dict[str, str]:
    """The names and values of the hidden inputs."""
    return {
        OPENED + bound.html_name: " ".join(sorted(digests(stored_inputs(bound))))
        for bound in form
        if not bound.field.disabled
    }


class Edits:
    """Sorts the fields of a form that was sent, and brings its data up to date with the row."""

    def __init__(self, form: forms.BaseForm, data: QueryDict) -> None:
        self.data = data
        # The fields that this user left alone. Their data becomes what is stored now.
        self.untouched: set[str] = set()
        # For each field that someone else has changed too, a message that says so.
        self.conflicts: dict[str, str] = {}
        for bound in form:
            if not bound.field.disabled:
                self.compare(bound)

    def compare(self, bound: forms.BoundField) -> None:
        inputs = stored_inputs(bound)
        stored, sent = digests(inputs), digests({name: self.data.getlist(name) for name in inputs})
        marks = self.data.get(OPENED + bound.html_name)
        opened = stored if marks is None else set(marks.split())
        if sent in (opened, stored) or self.was_absent(bound):
            self.untouched.add(bound.name)
            for name, texts in inputs.items():
                self.data.setlist(name, texts)
        elif opened != stored and bound.field.has_changed(bound.initial, bound.data):
            if getattr(bound.field.widget, "allow_multiple_selected", False):
                self.combine(bound.html_name, inputs[bound.html_name], opened)
                advice = "Both changes are shown here. Save again to keep them."
            else:
                advice = f"It is now {described(bound)}. Save again to replace that with yours."
            self.conflicts[bound.name] = f"This was changed while your form was open. {advice}"

    def was_absent(self, bound: forms.BoundField) -> bool:
        """Whether the page lacked this field, as its user had no right to it then."""
        is_marked = any(name.startswith(OPENED) for name in self.data)
        return is_marked and OPENED + bound.html_name not in self.data

    def combine(self, name: str, stored: list[str], opened: set[str]) -> None:
        """Keeps the choices that either side added, and those that neither took away."""
        sent = self.data.getlist(name)
        self.data.setlist(
            name,
            [
                text
                for text in dict.fromkeys([*stored, *sent])
                if digest(name, text) not in opened or (text in stored and text in sent)
            ],
        )


def described(bound: forms.BoundField) -> str:
    """The stored value, in words."""
    field, value = bound.field, bound.initial
    if isinstance(field, forms.BooleanField):
        return "ticked" if value else "not ticked"
    if value in field.empty_values:
        return "empty"
    if isinstance(field, forms.ModelChoiceField):
        value = field.to_python(value)
    elif isinstance(field, forms.ChoiceField):
        value = dict(field.choices).get(value, value)  # type: ignore[arg-type]
    elif isinstance(value, list):
        value = " / ".join(item["content"] if isinstance(item, dict) else item for item in value)
    else:
        value = field.prepare_value(value)
    return f"“{excerpt(str(value), QUOTED_LENGTH)}”"
