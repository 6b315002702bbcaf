"""While any part of a split is left, one has its `external_id`, so that a push cannot double it."""

from django.db.models import QuerySet

from entries.models import DeletedEntry, Entry


def named_parts(deleted: QuerySet[DeletedEntry]) -> QuerySet[DeletedEntry]:
    return deleted.filter(split_id__isnull=False, external_id__isnull=False)


def pass_on_external_ids(deleted: QuerySet[DeletedEntry]) -> None:
    """Gives the `external_id` of each part that was just deleted to the first one that is left."""
    external_ids = dict(named_parts(deleted).values_list("split_id", "external_id"))
    heirs = []
    for part in Entry.objects.filter(split_id__among=external_ids, external_id=None).order_by("pk"):
        if external_id := external_ids.pop(part.split_id, None):
            part.external_id = external_id
            heirs.append(part)
    Entry.objects.save_many(heirs)


def take_back_external_ids(deleted: QuerySet[DeletedEntry]) -> None:
    """Before deleted parts return: of those that would share an id, only the first keeps it."""
    returning = list(named_parts(deleted).values_list("pk", "split_id", "external_id"))
    present = Entry.objects.filter(split_id__among={split_id for _, split_id, _ in returning})
    holders = present.exclude(external_id=None).values_list("pk", "split_id", "external_id")
    first_ids: dict[tuple[int | None, str | None], int] = {}
    later_ids = [
        pk
        for pk, split_id, external_id in sorted([*returning, *holders])
        if first_ids.setdefault((split_id, external_id), pk) != pk
    ]
    if later_ids:
        deleted.filter(pk__among=later_ids).update(external_id=None)
        present.filter(pk__among=later_ids).update(external_id=None)
