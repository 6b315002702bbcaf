"""Requests that change many entries."""

from collections.abc import Iterator
from typing import Any

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db.models import QuerySet

from accounts.base.serializers import rows_by_id
from categories.models import Category
from core import fields, limits
from core.errors import blaming, refusal
from core.parsing import invalid, missing
from core.serializers import StrictSerializer
from entries.filters import EntryFilter, choose_entries, choose_for_change
from entries.models import Entry
from entries.models.account_names import clean_account
from entries.services.bulk import Change
from tags.models import Tag


class Filters(fields.Parsed):
    json_schema = {
        "title": "EntryFilter",
        "type": "object",
        "description": "Any of the filters of the entry list.",
        "properties": {name: f.json_schema for name, f in EntryFilter.base_filters.items()},
        "additionalProperties": False,
        "minProperties": 1,
    }

    def to_internal_value(self, data: Any) -> Any:
        if not isinstance(data, dict):
            raise invalid("must be an object")
        return data


class RuleRunSerializer(StrictSerializer):
    filter = Filters(required=False, example={"search": "market"})
    dry_run = fields.Boolean(default=False, help_text="Only count.")

    refuses_unknown_names = False

    def slips(self, data: dict[str, Any]) -> Iterator[tuple[str, str]]:
        """A `filter` or a `dry_run` that was passed over would change far too much."""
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
    remove_tag_ids = fields.ListOf(fields.Id(), required=False)
    category_id = fields.Uuid(required=False, allow_null=True, help_text="Null clears it.")
    account = fields.Text(required=False, allow_null=True, help_text="Null clears it.")


class OutcomeSerializer(StrictSerializer):
    matched = fields.Integer()
    changed = fields.Integer(help_text="Those that were not as wanted already.")


def entries_for_rules(family_id: int, sent: dict[str, Any]) -> QuerySet:
    choose = choose_for_change if "filter" in sent else choose_entries
    return choose(family_id, sent.get("filter", {}))


def entries_to_change(family_id: int, sent: dict[str, Any]) -> QuerySet:
    if ("filter" in sent) == ("entry_ids" in sent):
        raise refusal(NON_FIELD_ERRORS, "Choose the entries by either entry_ids or filter")
    if "filter" in sent:
        return choose_for_change(family_id, sent["filter"])
    entries = Entry.objects.filter(family_id=family_id, pk__among=sent["entry_ids"])
    if entries.count() < len(sent["entry_ids"]):
        raise ValidationError({"entry_ids": missing()})
    return entries


def change_to_make(family_id: int, sent: dict[str, Any]) -> Change:
    tag_ids = {name: sent[name] for name in ("add_tag_ids", "remove_tag_ids") if name in sent}
    if not tag_ids and not sent.keys() & {"category_id", "account"}:
        message = "Say what to change with add_tag_ids, remove_tag_ids, category_id or account"
        raise refusal(NON_FIELD_ERRORS, message)
    for name, ids in tag_ids.items():
        rows_by_id(Tag, family_id, ids, name)
    uuid = sent.get("category_id")
    category_id = uuid and rows_by_id(Category, family_id, [uuid], "category_id")[0].pk
    with blaming("account"):
        account = clean_account(sent.get("account") or "")
    return Change(
        **tag_ids,
        sets_category="category_id" in sent,
        category_id=category_id,
        sets_account="account" in sent,
        account=account,
    )
