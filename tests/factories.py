"""Short ways to make rows through the models."""

from datetime import date
from itertools import count

from accounts import services
from accounts.models import ApiKey
from categories.models import Category
from entries.models import Entry
from tags.models import Folder, Tag

numbers = count(1)


def make_family(name="Home", **options):
    return services.create_family(name, owner=f"owner{next(numbers)}@example.com", **options)


def make_member(family, role="editor"):
    return services.add_member(family, f"member{next(numbers)}@example.com", role=role)


def make_key(member, scope="read_write", **fields):
    """The secret."""
    return ApiKey.objects.issue(membership=member, scope=scope, **fields)[1]


def make_tag(family, name, **fields):
    return Tag.objects.create(family=family, name=name, **fields)


def make_tags(family, *names):
    return Tag.objects.create_many([Tag(family=family, name=name) for name in names])


def make_folder(family, name, **fields):
    return Folder.objects.create(family=family, name=name, **fields)


def make_category(family, name, **fields):
    return Category.objects.create(family=family, name=name, **fields)


def make_entry(family, description="", tags=(), **fields):
    entry = Entry(family=family, description=description, **{"date": date(2024, 3, 4), **fields})
    entry.tag_ids = [tag.pk for tag in tags]
    entry.save()
    return entry
