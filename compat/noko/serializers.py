"""Noko's rows: first the users, projects and imports that its tags and entries link to."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from django.core.exceptions import ValidationError

from accounts.base.serializers import RowSerializer
from accounts.models import User
from categories.models import Category
from compat.fields import Always, Link
from compat.noko.tagging import tags_after_edit
from core import fields, limits
from core.errors import renaming
from core.json import Json
from core.parsing import parse_list, parse_text
from core.serializers import StrictSerializer
from entries.models import Entry
from entries.serializers.entries import ManyEntries
from tags.hashtags import hashtag_of
from tags.models import Tag

LIST_COLUMNS = (
    *("id", "name", "billable", "imported_by_id", "entries_count", "created_at", "updated_at"),
)
# An id, or a name with whether it is billable.
Item = int | tuple[str, bool]
LINKED: dict[str, Any] = {"read_only": True, "allow_null": True}
WRITTEN: dict[str, Any] = {"required": False, "write_only": True, "allow_null": True}


class Id(fields.Id):
    """A number in an answer. A request may send it as a string."""

    json_schema = {"type": "integer", "minimum": 1}

    def to_representation(self, value: int) -> int:  # type: ignore[override]
        return value


class UserSerializer(StrictSerializer):
    id = Id()
    email = fields.Text()
    first_name = fields.Text(example="")
    last_name = fields.Text(example="")
    profile_image_url = Always(None)
    url = Link("/v2/users/{}")


class ProjectSerializer(StrictSerializer):
    """A category."""

    id = Id()
    name = fields.Text()
    billing_increment = Always(1)
    enabled = Always(True)
    billable = Always(True)
    color = fields.Text()
    url = Link("/v2/projects/{}")


class ImportSerializer(StrictSerializer):
    # It is given the id alone, which is all that a tag or an entry holds of it.
    id = Id(source="*")
    url = Link("/v2/imports/{}", "*")


class UserDetailSerializer(UserSerializer):
    state = fields.Text(help_text="`active`, or `disabled`.", example="active")
    role = fields.Text(help_text="`supervisor` for an editor, else `coworker`.", example="coworker")
    entries_url = Link("/v2/users/{}/entries")
    created_at = fields.Time()


class ProjectDetailSerializer(ProjectSerializer):
    """A category, with the totals of its own time entries."""

    description = Always(None)
    group = Always(None)
    minutes = fields.Integer(source="totals.minutes")
    billable_minutes = fields.Integer(source="totals.billable_minutes")
    unbillable_minutes = fields.Integer(source="totals.unbillable_minutes")
    invoiced_minutes = fields.Integer(source="totals.invoiced_minutes")
    remaining_minutes = Always(None)
    budgeted_minutes = Always(None)
    locals()["import"] = ImportSerializer(source="imported_by_id", allow_null=True)
    participants = UserSerializer(source="totals.participants", many=True)
    entries = fields.Integer(source="totals.entries")
    entries_url = Link("/v2/projects/{}/entries")
    created_at = fields.Time()
    updated_at = fields.Time()


class Hashtag(fields.Text):
    def to_representation(self, value: str) -> str:
        return hashtag_of(value)


class MarkedName(fields.Text):
    """Gives the name without its marks, and whether it is billable: a last * says not."""

    def to_internal_value(self, data: Json) -> tuple[str, bool]:
        text = parse_text(data).strip().removeprefix("#")
        return Tag.check_name(text.removesuffix("*")), not text.endswith("*")


class ValidItems(fields.ListOf):
    """Leaves out a bad item, as Noko's bulk routes do."""

    def to_internal_value(self, data: Json) -> list[Item]:
        return [item for item in parse_list(data, self.read_item) if item is not None]

    def read_item(self, data: object) -> Item | None:
        with suppress(ValidationError):
            return self.item.to_internal_value(data)
        return None


class TagSummarySerializer(StrictSerializer):
    """A tag as an entry shows it."""

    id = Id()
    name = fields.Text()
    billable = fields.Boolean(example=True)
    formatted_name = Hashtag(source="name", example="#Groceries")
    url = Link("/v2/tags/{}")


class TagSerializer(TagSummarySerializer):
    locals()["import"] = ImportSerializer(source="imported_by_id", allow_null=True)
    entries = fields.Integer(source="entries_count", help_text="With or without minutes.")
    entries_url = Link("/v2/tags/{}/entries")
    merge_url = Link("/v2/tags/{}/merge")
    created_at = fields.Time()
    updated_at = fields.Time()


class TagNamesSerializer(StrictSerializer):
    names = ValidItems(
        MarkedName(), help_text="A last * makes a tag unbillable.", example=["meeting", "lunch*"]
    )


class TagNameSerializer(StrictSerializer):
    name = MarkedName(required=False, help_text="With a last *, unbillable.", example="lunch*")


class TagMergeSerializer(StrictSerializer):
    tag_id = Id(help_text="The tag to merge into this one.", example=2)


class TagIdsSerializer(StrictSerializer):
    tag_ids = ValidItems(Id())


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
