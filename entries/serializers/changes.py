"""Requests that change many entries."""

from collections.abc import Iterator
from typing import Any

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db.models import QuerySet

from accounts.models import Membership
from categories.serializers import NO_SUCH_ID
from core import fields, limits
from core.errors import blaming, refusal
from core.json import Json
from core.parsing import invalid, missing
from core.serializers import StrictSerializer
from entries.filters import EntryFilter, choose_entries, choose_for_change
from entries.models import Entry
from entries.models.labels import LABELS
from entries.serializers.entries import OPTIONAL
from entries.services.change import Change
from entries.services.naming import Values, resolve_names
from entries.services.values import RECORDS

CLEARED_BY_NULL: dict[str, Any] = OPTIONAL | {"help_text": "Null clears it."}


class Filters(fields.Parsed):
    json_schema = {
        "title": "EntryFilter",
        "type": "object",
        "description": "Any of the filters of the entry list.",
        "properties": {name: f.json_schema for name, f in EntryFilter.base_filters.items()},
        "additionalProperties": False,
        "minProperties": 1,
    }

    def to_internal_value(self, data: Json) -> Values:
        if not isinstance(data, dict):
            raise invalid("must be an object")
        return data


class RuleRunSerializer(StrictSerializer):
    filter = Filters(required=False, example={"search": "market"})
    dry_run = fields.Boolean(default=False, help_text="Only count.")

    refuses_unknown_names = False

    def slips(self, data: Values) -> Iterator[tuple[str, str]]:
        """The mistyped names. Without its `filter` or `dry_run`, a run would change too much."""
        return self.unknown_names(data, all_of_them=self.refuses_unknown_names)


class AllRulesRunSerializer(RuleRunSerializer):
    refuses_unknown_names = True


class EntryBulkDeleteSerializer(AllRulesRunSerializer):
    entry_ids = fields.ListOf(fields.Id(), required=False, help_text="Or else a `filter`.")


class EntryBulkUpdateSerializer(RuleRunSerializer):
    entry_ids = fields.ListOf(fields.Id(), required=False, help_text="Or else a `filter`.")
    add_tag_ids = fields.ListOf(
        fields.Id(), most=limits.TAGS_ON_ENTRY, required=False, example=["1"]
    )
    add_tag_names = fields.ListOf(fields.Text(), most=limits.TAGS_ON_ENTRY, required=False)
    remove_tag_ids = fields.ListOf(fields.Id(), required=False)
    remove_tag_names = fields.ListOf(fields.Text(), required=False)
    category_id = fields.Uuid(**CLEARED_BY_NULL)
    category_name = fields.Text(**CLEARED_BY_NULL)
    account = fields.Text(**CLEARED_BY_NULL)
    merchant = fields.Text(**CLEARED_BY_NULL)
    user_id = fields.Id(**CLEARED_BY_NULL)
    invoiced_at = fields.Time(**CLEARED_BY_NULL)


class OutcomeSerializer(StrictSerializer):
    matched = fields.Integer()
    changed = fields.Integer(help_text="Those that were not as wanted already.")


def entries_for_rules(family_id: int, sent: Values) -> QuerySet:
    choose = choose_for_change if "filter" in sent else choose_entries
    return choose(family_id, sent.get("filter", {}))


def entries_to_change(family_id: int, sent: Values) -> QuerySet:
    if ("filter" in sent) == ("entry_ids" in sent):
        raise refusal(NON_FIELD_ERRORS, "Choose the entries by either entry_ids or filter")
    if "filter" in sent:
        return choose_for_change(family_id, sent["filter"])
    entries = Entry.objects.filter(family_id=family_id, pk__among=sent["entry_ids"])
    if entries.count() < len(sent["entry_ids"]):
        raise ValidationError({"entry_ids": missing()})
    return entries


def change_to_make(family_id: int, sent: Values) -> Change:
    resolve_names(family_id, [("", sent)])
    values = {name: sent[name] for name in RECORDS if name in sent}
    if not (values or sent.keys() & {"add_tag_ids", "remove_tag_ids"}):
        message = (
            f"Say what to change with any of add_tag_ids, remove_tag_ids, {', '.join(RECORDS)}"
        )
        raise refusal(NON_FIELD_ERRORS, message)
    if values.get("category_id") == NO_SUCH_ID:
        raise ValidationError({"category_id": missing()})
    user_id = values.get("user_id")
    if user_id is not None and not Membership.user_ids(family_id).filter(user_id=user_id).exists():
        raise ValidationError({"user_id": missing()})
    for label in LABELS:
        if label.field in values:
            with blaming(label.field):
                values[label.field] = label.clean(values[label.field] or "")
    added, removed = (set(sent.get(name, ())) for name in ("add_tag_ids", "remove_tag_ids"))
    return Change(add_tag_ids=sorted(added), remove_tag_ids=sorted(removed), values=values)
