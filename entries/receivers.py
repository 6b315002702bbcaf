from django.db.models import QuerySet
from django.dispatch import receiver

from accounts.signals import deleting
from categories.models import Category
from categories.signals import categories_leaving, categories_returned
from entries.merchants import assignment
from entries.models import Entry
from entries.services import bulk, categorising, descriptions, labels, links, removal, rules
from entries.signals import saving_entries
from history.models import Kind, Operation
from history.signals import undoing
from tags.models import Tag
from tags.signals import tag_renamed, tags_leaving, tags_returned


@receiver(saving_entries)
def give_merchants(entries: list[Entry], **signal: object) -> None:
    assignment.give_merchants(entries)


@receiver(deleting, sender=Entry)
def delete_undoably(family_id: int, rows: QuerySet, **signal: object) -> None:
    removal.delete_entries(family_id, rows)


@receiver(tag_renamed)
def follow_rename(tag: Tag, old_name: str, **signal: object) -> None:
    descriptions.follow_rename(tag, old_name)


@receiver(tags_leaving)
def follow_tags(
    operation: Operation, tags: list[Tag], into: Tag | None, keep_text: bool, **signal: object
) -> None:
    ids = {tag.pk for tag in tags}
    descriptions.follow_removal(operation, tags, into, keep_text=keep_text)
    links.move_links(operation, ids, into)
    rules.follow_tags(operation, ids, into.pk if into else None)


@receiver(tags_returned)
def return_to_tags(operation: Operation, **signal: object) -> None:
    links.undo_links(operation)
    descriptions.undo_descriptions(operation)
    rules.undo_rules(operation)


@receiver(categories_leaving)
def follow_categories(
    operation: Operation, categories: list[Category], into: Category | None, **signal: object
) -> None:
    ids = {category.pk for category in categories}
    categorising.move_entries(operation, ids, into)
    rules.follow_categories(operation, ids, into.pk if into else None)


@receiver(categories_returned)
def return_to_categories(operation: Operation, **signal: object) -> None:
    categorising.undo_categories(operation)
    rules.undo_rules(operation)


@receiver(undoing, sender=Kind.ENTRY_DELETE)
def undo_delete(operation: Operation, **signal: object) -> None:
    removal.restore_entries(operation)


@receiver(undoing, sender=Kind.BULK_UPDATE)
@receiver(undoing, sender=Kind.RULE_RUN)
def undo_change(operation: Operation, **signal: object) -> None:
    if "rename" in operation.data:
        labels.undo_rename(operation)
    else:
        bulk.undo_change(operation)
