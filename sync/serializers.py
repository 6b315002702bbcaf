from categories.serializers import CategorySerializer
from core import fields
from core.serializers import StrictSerializer
from entries.serializers.entries import EntrySerializer
from entries.serializers.rules import RuleSerializer
from sync.cursors import write_cursor
from sync.feed import Page, cursor_after_reading
from sync.sources import SOURCES
from tags.serializers import FolderSerializer, TagSummarySerializer


class DeletedIdsSerializer(StrictSerializer):
    tags = fields.ListOf(fields.Id())
    folders = fields.ListOf(fields.Id())
    categories = fields.ListOf(fields.Uuid())
    entries = fields.ListOf(fields.Id())
    rules = fields.ListOf(fields.Id())


class ChangesSerializer(StrictSerializer):
    """Rows that are new or have changed, as they are now, and the ids of those that are gone."""

    tags = TagSummarySerializer(many=True)
    folders = FolderSerializer(many=True)
    categories = CategorySerializer(many=True)
    entries = EntrySerializer(many=True)
    rules = RuleSerializer(many=True)
    deleted = DeletedIdsSerializer()
    next = fields.Text(help_text="The `since` of the next request.", example="MTIgMTcwNDg3MzYwMCAx")
    more = fields.Boolean(help_text="Whether another page is ready now.")

    def to_representation(self, page: Page) -> dict:
        present, deleted = {}, {}
        for source in SOURCES:
            ids, shown = page.ids.get(source.name, []), []
            if ids:
                rows = source.queryset.filter(family_id=page.family_id)
                rows = rows.filter(**{f"{rows.model.public_id}__among": ids})
                shown = self.fields[source.plural].to_representation(rows)
            found = {str(row["id"]) for row in shown}
            present[source.plural] = shown
            deleted[source.plural] = [public_id for public_id in ids if public_id not in found]
        cursor = write_cursor(cursor_after_reading(page))
        return {**present, "deleted": deleted, "next": cursor, "more": page.more}
