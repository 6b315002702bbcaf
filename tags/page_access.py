"""Which tag a short id leads to, and who may see its page."""

import re

from django.contrib.auth.models import AnonymousUser

from accounts.models import User
from tags.models import Access, Tag
from tags.models.tag import SHORT_ID_LENGTH

SHORT_ID = re.compile(rf"(?![0-9]+\Z)[A-Za-z0-9]{{{SHORT_ID_LENGTH}}}")


def find_page(short_id: str, reader: User | AnonymousUser) -> Tag | None:
    """The tag with this short id, or the one that it was merged into, if the reader may see it."""
    if not SHORT_ID.fullmatch(short_id):
        return None
    tag = (
        Tag.objects.filter(short_id=short_id).first()
        or Tag.objects.filter(former_short_ids=short_id).first()
    )
    return tag if tag and may_read(reader, tag) else None


def may_read(reader: User | AnonymousUser, tag: Tag) -> bool:
    if tag.read_access == Access.PUBLIC or reader.is_superuser:
        return True
    if isinstance(reader, AnonymousUser) or tag.hides_page_from(reader.pk):
        return False
    return reader.memberships.filter(family_id=tag.family_id).exists()
