import secrets
import string
from collections.abc import Sequence
from typing import Self

from django.db import models

from accounts.abstract_models import AliasedModel, AliasKey
from accounts.actors import current_actor
from accounts.models import Family, User
from core import limits
from core.colors import readable_on, validate_color
from core.errors import Forbidden
from history.models import Operation
from tags.blocks import Block, clean_blocks
from tags.icons import validate_icon
from tags.models.folder import Folder
from tags.models.palette import least_used_colors
from tags.signals import tag_renamed

SHORT_ID_LENGTH = 10
SHORT_ID_ALPHABET = string.ascii_letters + string.digits


def new_short_id() -> str:
    """A random short id. It always holds a letter, so that it is never taken for an id."""
    number, base = secrets.randbits(128), len(SHORT_ID_ALPHABET)
    short_id = "".join(SHORT_ID_ALPHABET[number // base**i % base] for i in range(SHORT_ID_LENGTH))
    return new_short_id() if short_id.isdigit() else short_id


class SystemTagLocked(Forbidden):
    pass


class Access(models.TextChoices):
    """Who may read or change a tag, from the fewest people to the most."""

    OWNER = "owner", "Only its owner"
    FAMILY = "family", "The family"
    PUBLIC = "public", "Anyone with the link"


class Tag(AliasedModel):
    name = models.CharField(max_length=limits.TAG_NAME_LENGTH)
    color = models.CharField(max_length=7, blank=True)
    text_color = models.CharField(
        max_length=7,
        blank=True,
        validators=[validate_color],
        help_text="If empty, black or white: whichever is easier to read.",
    )
    icon = models.CharField(max_length=100, blank=True, validators=[validate_icon])
    description = models.CharField(max_length=limits.TAG_DESCRIPTION_LENGTH, blank=True)
    billable = models.BooleanField(default=True)
    archived = models.BooleanField(
        default=False, help_text="Leaves pickers and lists, but stays on entries and in totals."
    )
    system = models.BooleanField(default=False, help_text="The API can't change or delete it.")
    folder = models.ForeignKey(Folder, models.DO_NOTHING, "tags", null=True, blank=True)
    short_id = models.CharField(
        max_length=SHORT_ID_LENGTH, unique=True, default=new_short_id, editable=False
    )
    read_access = models.CharField(
        "who can read its page", max_length=6, choices=Access, default=Access.FAMILY
    )
    write_access = models.CharField(
        "who can change it", max_length=6, choices=Access.choices[:2], default=Access.FAMILY
    )
    owner = models.ForeignKey(User, models.PROTECT, "+", null=True, editable=False, db_index=False)
    content = models.JSONField(default=list, blank=True)
    imported_by = models.ForeignKey(
        Operation, models.DO_NOTHING, "+", null=True, editable=False, db_index=False
    )

    most_in_family = limits.TAGS_IN_FAMILY

    class Meta(AliasedModel.Meta):
        constraints = [
            *AliasedModel.Meta.constraints,
            models.CheckConstraint(
                condition=models.Q(write_access=Access.OWNER, read_access__in=Access.values)
                | models.Q(write_access=Access.FAMILY, read_access__in=Access.values[1:]),
                name="tag_access",
            ),
        ]
        indexes = [
            *AliasedModel.Meta.indexes,
            # The least used colour, for a new tag.
            models.Index(fields=["family", "color", "id"], name="tag_by_color"),
        ]

    @property
    def shown_text_color(self) -> str:
        return self.text_color or readable_on(self.color)

    def hides_page_from(self, user_id: int | None) -> bool:
        """Whether this member of the family may not read its page."""
        return self.read_access == Access.OWNER and self.owner_id != user_id

    def check_writable(self) -> None:
        if self.system and current_actor().by_key:
            raise SystemTagLocked(
                f'"{self}" is a system tag, which the API can\'t change or delete'
            )
        self.check_owner()

    def is_writable(self) -> bool:
        try:
            self.check_writable()
        except Forbidden:
            return False
        return True

    def check_owner(self) -> None:
        if self.write_access == Access.OWNER and not self.is_actors():
            raise Forbidden(f'Only its owner can change the tag "{self}"')

    def is_actors(self) -> bool:
        actor = current_actor()
        return actor.unrestricted or actor.user_id == self.owner_id

    def clean_color(self, color: str) -> str:
        """A new tag may have none, until `pre_save` gives it one."""
        if color or self.stored:
            validate_color(color)
        return color

    def clean_content(self, blocks: list[Block]) -> list[Block]:
        return clean_blocks(blocks, self.stored.content if self.stored else [])

    def check_change(self) -> None:
        """Refuses a change that the actor may not make, and settles who owns the tag."""
        new_access = self.has_changed("read_access") or self.has_changed("write_access")
        if self.stored:
            self.stored.check_writable()
        if self.owner_id is None and new_access:
            # A new tag, or one made at the shell, which is no one's until someone claims it.
            self.owner_id = current_actor().user_id
        elif self.stored and new_access and not self.is_actors():
            raise Forbidden(f'Only its owner can change the permissions of the tag "{self}"')

    @classmethod
    def pre_save(cls, rows: Sequence[Self]) -> None:
        for row in rows:
            row.check_change()
            if row.read_access == Access.OWNER:
                row.write_access = Access.OWNER
        colors = least_used_colors(rows[0].family_id, [row.color for row in rows])
        for row in rows:
            row.color = row.color or next(colors)
        super().pre_save(rows)

    @classmethod
    def post_save(cls, rows: Sequence[Self]) -> None:
        super().post_save(rows)
        for row in rows:
            if row.stored and row.has_changed("name"):
                tag_renamed.send(cls, tag=row, old_name=row.stored.name)


class TagAlias(AliasKey):
    named = models.ForeignKey(Tag, models.DO_NOTHING, "alias_keys")


class FormerShortId(models.Model):
    """The short id of a tag that was merged away. Labels printed with it lead to the survivor."""

    short_id = models.CharField(max_length=SHORT_ID_LENGTH, primary_key=True)
    family = models.ForeignKey(Family, models.CASCADE, "+", db_index=False)
    tag = models.ForeignKey(Tag, models.DO_NOTHING, "former_short_ids")
