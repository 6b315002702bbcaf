"""A key's permissions as a table of tick boxes, with a row for each resource."""

from collections.abc import Collection
from typing import Any

from django import forms

from accounts.permissions import ACTIONS, ALL, ALL_DATA, EVERYTHING, RESOURCES, expand


def shortest(ticked: frozenset[str]) -> list[str] | None:
    """The value of `ApiKey.permissions` that covers exactly these."""
    if ticked in (ALL, ALL_DATA):
        return [EVERYTHING] if ticked == ALL else None
    permissions = []
    for resource in RESOURCES:
        own = [f"{resource}:{action}" for action in ACTIONS if f"{resource}:{action}" in ticked]
        permissions += [f"{resource}:*"] if len(own) == len(ACTIONS) else own
    return permissions


class PermissionTable(forms.CheckboxSelectMultiple):
    template_name = "admin/widgets/permissions.html"

    def get_context(self, name: str, value: list[str], attrs: dict | None) -> dict[str, Any]:
        return super().get_context(name, value, attrs) | {"actions": ACTIONS}


class Permissions(forms.MultipleChoiceField):
    """A key's permissions. A key with none shows all data ticked, so unticking never widens it."""

    widget = PermissionTable
    default_error_messages = {"required": "Tick at least one, or the key could do nothing."}

    def __init__(self) -> None:
        choices = [
            (resource.replace("_", " "), [(f"{resource}:{action}", action) for action in ACTIONS])
            for resource in RESOURCES
        ]
        help_text = "They only narrow the scope, and the member's role bounds both."
        super().__init__(choices=choices, help_text=help_text)

    def prepare_value(self, value: Collection[str] | None) -> list[str]:
        return [] if value == [] else sorted(expand(tuple(value) if value else None))

    def clean(self, value: list[str]) -> list[str] | None:
        return shortest(frozenset(super().clean(value)))

    def has_changed(self, initial: Collection[str] | None, data: Collection[str] | None) -> bool:
        return super().has_changed(self.prepare_value(initial), data)
