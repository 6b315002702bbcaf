"""Makes the rule that gives a merchant's future entries what its present ones were given."""

from collections.abc import Sequence

from core import limits
from core.amounts import SMALLEST
from core.errors import BadRequest
from core.names import text_key
from core.text import counted, excerpt
from core.words import split_words
from entries.models import Entry, Rule
from entries.models.matching import rule_condition
from history.models import Operation
from suggestions.groups import Row
from suggestions.services import Labels


def make_rule(family_id: int, rows: Sequence[Row], labels: Labels) -> Rule:
    """Makes a rule for the rows' merchant and sign. Rows with no merchant go by their words."""
    newest = rows[0]
    rule = Rule(
        family_id=family_id,
        name=excerpt(newest.name),
        merchant=newest.merchant,
        min_amount=SMALLEST if newest.direction > 0 else None,
        max_amount=0 if newest.direction < 0 else None,
        set_category_id=labels.category_id,
        add_tag_ids=list(labels.tag_ids),
    )
    if not newest.merchant:
        look_for_words(rule, rows)
    rule.save()
    return rule


def look_for_words(rule: Rule, rows: Sequence[Row]) -> None:
    """Gives the rule the rows' descriptions as its condition."""
    names = {tuple(split_words(text_key(row.name))): row.name for row in reversed(rows)}
    rule.words = [name for words, name in names.items() if words][-limits.RULE_PHRASES :]
    if not rule.words:
        raise BadRequest("A rule needs words to look for, and this description has none")
    entries = Entry.objects.filter(pk__among=[row.pk for row in rows])
    if entries.filter(rule_condition(rule)).count() < len(rows):
        # A long description was cut inside a word.
        rule.words, rule.description_contains = [], rule.words


def made_rule_ids(operation: Operation) -> list[int]:
    """The rules that were made from an operation's choices, and that its undo deletes."""
    return (operation.data or {}).get("made_rule_ids", [])


def set_made_rule_ids(operation: Operation, rule_ids: list[int]) -> None:
    """Also counts them in its summary, so that History shows all that an undo takes back."""

    def ending(ids: list[int]) -> str:
        return f", and made {counted(len(ids), 'rule')}" if ids else ""

    if operation.data is not None:
        Operation.objects.filter(pk=operation.pk).update_unchecked(
            data=operation.data | {"made_rule_ids": rule_ids},
            summary=operation.summary.removesuffix(ending(made_rule_ids(operation)))
            + ending(rule_ids),
        )


def delete_rules(family_id: int, rule_ids: list[int]) -> None:
    if rule_ids:
        Rule.objects.filter(family_id=family_id, pk__among=rule_ids).delete()
