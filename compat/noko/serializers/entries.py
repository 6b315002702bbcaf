from collections.abc import Iterable
from typing import Any

from accounts.base.serializers import RowSerializer
from accounts.models import User
from categories.models import Category
from compat.fields import Always, Link
from compat.noko.serializers.linked import Id, ImportSerializer, ProjectSerializer, UserSerializer
from compat.noko.serializers.tags import TagSummarySerializer, ValidItems
from compat.noko.tagging import tags_after_edit
from core import fields, limits
from core.errors import renaming
from core.serializers import StrictSerializer
from entries.models import Entry
from entries.serializers.entries import ManyEntries

LINKED: dict[str, Any] = {"read_only": True, "allow_null": True}
WRITTEN: dict[str, Any] = {"required": False, "write_only": True, "allow_null": True}


class EntriesWithUsers(ManyEntries):
    def to_representation(self, data: Iterable[Entry]) -> list[dict]:  # type: ignore[override]
        entries = list(data)
        ids = {user_id for entry in entries for user_id in (entry.user_id, entry.approved_by_id)}
        users: dict[int | None, User] = {
            user.pk: user for user in User.objects.filter(pk__among=ids - {None})
        }
        for entry in entries:
            entry.user, entry.approved_by = (
                users.get(entry.user_id),
                users.get(entry.approved_by_id),
            )
        return super().to_representation(entries)


class EntrySerializer(RowSerializer):
    model = Entry

    id = Id(read_only=True)
    date = fields.Date()
    user = UserSerializer(**LINKED)
    user_id = Id(**WRITTEN, help_text="A member. By default, the key's.")
    billable = fields.Boolean(read_only=True, example=True)
    minutes = fields.Integer(most=limits.MINUTES, example=60)
    description = fields.OptionalText(
        schema={"maxLength": limits.DESCRIPTION_LENGTH},
        help_text="Each hashtag tags the entry, and makes its tag if that is new.",
        example="Weekly #meeting",
    )
    project = ProjectSerializer(source="category", **LINKED)
    project_id = Id(source="category_id", **WRITTEN)
    project_name = fields.OptionalText(write_only=True, help_text="Makes the project if it is new.")
    tags = TagSummarySerializer(source="tag_rows", many=True, read_only=True)
    source_url = fields.NullableText(schema={"maxLength": limits.SOURCE_URL_LENGTH})
    invoiced_at = fields.Time(**LINKED)
    invoice = Always(None)
    locals()["import"] = ImportSerializer(source="imported_by_id", **LINKED)
    approved_at = fields.Time(**LINKED)
    approved_by = UserSerializer(**LINKED)
    url = Link("/v2/entries/{}")
    invoiced_outside_of_freckle_url = Link("/v2/entries/{}/invoiced_outside_of_freckle")
    invoiced_outside_of_noko_url = Link("/v2/entries/{}/marked_as_invoiced")
    approved_url = Link("/v2/entries/{}/approved")
    unapproved_url = Link("/v2/entries/{}/unapproved")
    created_at = fields.Time(read_only=True)
    updated_at = fields.Time(read_only=True)

    class Meta:
        list_serializer_class = EntriesWithUsers

    def new_row(self) -> Entry:
        return Entry(family_id=self.family_id, user_id=self.context["caller"].user_id)

    def model_names(self) -> dict[str, str]:
        return super().model_names() | {"tag_ids": "description"}

    def update(self, instance: Entry, validated_data: dict[str, Any]) -> Entry:
        values = dict(validated_data)
        if values.get("user_id") is None:
            values.pop("user_id", None)
        project_name = values.pop("project_name", None)
        if project_name is not None and values.get("category_id") is None:
            values["category_id"] = self.project_named(project_name)
        if "description" in values:
            values["tag_ids"] = tags_after_edit(instance, values["description"])
        return super().update(instance, values)

    def project_named(self, name: str) -> int | None:
        if not name.strip():
            return None
        for category_id in Category.find(self.family_id, [name]).values():
            return category_id
        category = Category(family_id=self.family_id, name=name)
        category.keeps_name = True
        with renaming({"name": "project_name"}):
            category.save()
        return category.pk


class ApprovalSerializer(StrictSerializer):
    approved_at = fields.Time(required=False, allow_null=True, help_text="By default, now.")


class InvoicingSerializer(StrictSerializer):
    date = fields.Date()


class EntryIdsSerializer(StrictSerializer):
    entry_ids = ValidItems(Id(), help_text="An id that names no time entry is passed over.")


class BulkApprovalSerializer(EntryIdsSerializer, ApprovalSerializer):
    pass


class BulkInvoicingSerializer(EntryIdsSerializer, InvoicingSerializer):
    pass
