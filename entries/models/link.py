from collections.abc import Iterable

from django.db import NotSupportedError, models, transaction

from accounts.models import Family
from tags.models import Tag


class LinkQuerySet(models.QuerySet["Link"]):
    """`entry.tags.add()`, `.remove()`, `.set()` and `.clear()` end here, and go to `Entry.save()`.

    Services write links with `core.sql` and `erase`, and keep the counts themselves.
    """

    def bulk_create(self, objs: Iterable["Link"], *args: object, **options: object) -> list["Link"]:
        links = list(objs)
        with transaction.atomic():
            for link in links:
                link.save()
        return links

    def delete(self) -> tuple[int, dict[str, int]]:
        links = list(self)
        with transaction.atomic():
            for link in links:
                link.delete()
        return len(links), {Link._meta.label: len(links)}

    def update(self, **values: object) -> int:
        # `added_by` is the undo's own bookkeeping, on which nothing else depends.
        if values.keys() - {"added_by"}:
            raise NotSupportedError("A link can't be edited. Use entry.tags.add() and .remove()")
        return super().update(**values)

    def update_unchecked(self, **values: object) -> int:
        return super().update(**values)

    def erase(self) -> None:
        super().delete()


class Link(models.Model):
    """A tag on an entry.

    Its keys have no constraints: checking them would more than double the time that PostgreSQL
    takes over an import or a merge.
    """

    pk = models.CompositePrimaryKey("entry", "tag")
    family = models.ForeignKey(Family, models.CASCADE, "+", db_index=False, db_constraint=False)
    entry = models.ForeignKey(
        "Entry", models.DO_NOTHING, "links", db_index=False, db_constraint=False
    )
    tag = models.ForeignKey(Tag, models.DO_NOTHING, "links", db_index=False, db_constraint=False)
    # A copy of the entry's, so that one index gives a tag's entries in the order of a list.
    date = models.DateField()
    # The operation that made the link, if one did: its undo takes these links off and no others.
    added_by = models.BigIntegerField(null=True)

    objects = LinkQuerySet.as_manager()

    class Meta:
        indexes = [
            # A tag's entries, newest first; and its count.
            models.Index(fields=["tag", "date", "entry"], name="link_by_tag"),
        ]

    def save(self, **options: object) -> None:
        self.entry.retag(add=[self.tag_id])

    def delete(self, *args: object, **options: object) -> tuple[int, dict[str, int]]:
        self.entry.retag(remove=[self.tag_id])
        return 1, {self._meta.label: 1}
