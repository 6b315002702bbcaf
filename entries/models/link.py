from collections.abc import Iterable
from typing import Any

from django.db import models

from accounts.models import Family
from tags.models import Tag


class LinkQuerySet(models.QuerySet["Link"]):
    """`entry.tags.add()`, `.remove()`, `.set()` and `.clear()` end here, and go to `Entry.save()`.

    Services write links with `core.sql` and `erase`, and keep the counts themselves.
    """

    def bulk_create(self, objs: Iterable["Link"], *args: Any, **options: Any) -> list["Link"]:
        links = list(objs)
        for link in links:
            link.entry.retag(add=[link.tag_id])
        return links

    def delete(self) -> tuple[int, dict[str, int]]:
        links = list(self)
        for link in links:
            link.entry.retag(remove=[link.tag_id])
        return len(links), {Link._meta.label: len(links)}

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
