from django.dispatch import receiver

from history.models import Kind, Operation
from history.signals import undoing
from suggestions.rules import delete_rules, made_rule_ids


@receiver(undoing, sender=Kind.BULK_UPDATE)
def delete_rules_of_choice(operation: Operation, **signal: object) -> None:
    delete_rules(operation.family_id, made_rule_ids(operation))
