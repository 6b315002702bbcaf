"""A key's permissions, such as `entries:add`: what they cover, and what a route needs."""

from collections.abc import Callable, Collection, Iterable
from functools import lru_cache
from typing import TypeVar

from django.db.models import Model
from django.http import HttpResponseBase

from core.errors import InsufficientScope
from core.parsing import invalid, parse_list, parse_text
from core.text import excerpt

Handler = TypeVar("Handler", bound=Callable[..., HttpResponseBase])

ACTIONS = ("view", "add", "change", "delete")
# A key that names no permissions has all of these.
DATA = (
    *("folders", "tags", "categories", "entries", "rules"),
    *("imports", "import_profiles", "operations"),
)
# A key has these only by name, or by `*:*`.
MANAGEMENT = ("keys", "members", "webhooks", "families")
RESOURCES = DATA + MANAGEMENT
EVERYTHING = "*:*"


@lru_cache(maxsize=1_000)
def expand(permissions: tuple[str, ...] | None) -> frozenset[str]:
    """Every `resource:action` that these permissions cover. None stands for all data."""
    covered = set()
    for permission in permissions or [f"{resource}:*" for resource in DATA]:
        resource, _, action = permission.partition(":")
        every = RESOURCES if action == "*" else DATA
        for name in every if resource == "*" else [resource]:
            covered |= {f"{name}:{verb}" for verb in (ACTIONS if action == "*" else [action])}
    return frozenset(covered)


ALL_DATA = expand(None)
ALL = expand((EVERYTHING,))


def parse_permission(value: object) -> str:
    permission = parse_text(value).strip()
    resource, _, action = permission.partition(":")
    for part, choices, noun in ((resource, RESOURCES, "resource"), (action, ACTIONS, "action")):
        if part not in (*choices, "*"):
            raise invalid(
                f'has "{excerpt(permission)}", which is not resource:action with a known {noun} '
                f"({', '.join(choices)} or *)"
            )
    return permission


def parse_permissions(values: object) -> list[str]:
    if permissions := parse_list(values, parse_permission):
        return permissions
    raise invalid("can't be empty: leave them out for a key with all of the family's data")


def check_permissions(held: Collection[str], needed: Iterable[str]) -> None:
    if lacking := [permission for permission in needed if permission not in held]:
        noun = "permission" if len(lacking) == 1 else "permissions"
        raise InsufficientScope(f"This key lacks the {noun} {', '.join(lacking)}")


def permissions_to(action: str, model: type[Model]) -> tuple[str, ...]:
    """The permission to do this to a model's rows. There is none for a model that no route has."""
    resource = str(model._meta.verbose_name_plural).replace(" ", "_")
    # An operation is recorded as a part of the write that it stands for.
    is_free = resource not in RESOURCES or (resource == "operations" and action != "view")
    return () if is_free else (f"{resource}:{action}",)


def needs(*permissions: str) -> Callable[[Handler], Handler]:
    """Declares the permissions that a view's handler always needs, if any."""
    if unknown := set(permissions) - ALL:
        raise ValueError(f"No such permission: {', '.join(unknown)}")

    def declare(handler: Handler) -> Handler:
        handler.needs = permissions  # type: ignore[attr-defined]
        return handler

    return declare
