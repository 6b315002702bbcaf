"""Writes a family's file. Each chunk has its own queries, so a slow reader holds nothing open."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from decimal import Decimal
from itertools import chain

import orjson
from django.db.models import Model, QuerySet
from django.http import StreamingHttpResponse
from django.utils import timezone

from accounts.abstract_models import NamedModel
from accounts.actors import Actor
from accounts.models import Family, User
from categories.models import Category
from core.names import sort_key
from entries.models import Entry, Rule
from entries.models.labels import Label
from entries.models.tagging import tags_by_entry
from entries.paging import after
from entries.query.compiler import in_list_order
from family_export import sections
from family_export.sections import Section
from imports.models import ImportProfile
from tags.models import Folder, Tag
from tags.models.folder import FolderTree

MEDIA_TYPE = "application/x-ndjson"
PAGE_ROWS = 1_000
# A tag's page may be long.
PAGE_TAGS = 50
# Numbers that some readers of JSON would round.
AS_TEXT = ("fingerprint", "split_id")

# One line, before it is JSON.
Values = dict[str, object]


def export_response(family: Family, reader: Actor, *, entries: bool) -> StreamingHttpResponse:
    disposition = f'attachment; filename="tagwell-{timezone.localdate()}.jsonl"'
    return StreamingHttpResponse(
        export_family(family, reader, entries=entries),
        content_type=MEDIA_TYPE,
        headers={"Content-Disposition": disposition, "Cache-Control": "private, no-cache"},
    )


def export_family(family: Family, reader: Actor, *, entries: bool = True) -> Iterator[bytes]:
    """The file, in chunks. It has no page that the reader may not see."""
    header: Values = {
        "format": sections.FORMAT,
        "version": sections.VERSION,
        "name": family.name,
        "currency": family.currency,
    }
    yield as_chunk([header])
    ours = {"family_id": family.pk}
    yield as_chunk(folder_lines(family.pk))
    for tags in in_pages(Tag.objects.filter(**ours), PAGE_TAGS):
        yield as_chunk(tag_lines(tags, reader))
    yield as_chunk(category_lines(Category.objects.filter(**ours)))
    for label in sections.NAMES:
        yield as_chunk(label_lines(family.pk, label))
    yield as_chunk(rule_lines(Rule.objects.filter(**ours)))
    yield as_chunk(profile_lines(ImportProfile.objects.filter(**ours)))
    if entries:
        listed = remaining = in_list_order(Entry.objects.filter(**ours))
        while page := list(remaining[:PAGE_ROWS]):
            yield as_chunk(entry_lines(page))
            remaining = after(listed, page[-1].date, page[-1].pk)
    yield as_chunk([{"type": sections.END}])


def as_chunk(lines: Iterable[Values]) -> bytes:
    options = orjson.OPT_APPEND_NEWLINE | orjson.OPT_UTC_Z
    return b"".join(orjson.dumps(line, option=options) for line in lines)


def in_pages(tags: QuerySet[Tag], size: int) -> Iterator[list[Tag]]:
    ids = list(tags.order_by("pk").values_list("pk", flat=True))
    for start in range(0, len(ids), size):
        page = tags.filter(pk__among=ids[start : start + size])
        yield list(page.select_related("folder", "owner").order_by("pk"))


def line_of(section: Section, row: Model, **links: str | list[str] | None) -> Values:
    """A value that is null, or an empty text or list, is left out."""
    line: Values = {"type": section.noun}
    for name, value in chain(
        ((name, getattr(row, name)) for name in section.fields), links.items()
    ):
        if value not in (None, "", []):
            line[name] = str(value) if name in AS_TEXT or isinstance(value, Decimal) else value
    return line


def name_of(row: NamedModel | None) -> str | None:
    return row.name if row else None


def values_by_id(
    model: type[NamedModel | User], field: str, ids: Collection[int | None]
) -> dict[int | None, str]:
    return dict(model.objects.filter(pk__among=ids).values_list("pk", field))


def folder_lines(family_id: int) -> Iterator[Values]:
    tree = FolderTree(family_id)
    rows = Folder.objects.filter(family_id=family_id).select_related("parent").order_by("pk")
    for row in sorted(rows, key=lambda row: len(tree.upwards(row.pk))):
        yield line_of(sections.FOLDERS, row, parent=name_of(row.parent))


def tag_lines(tags: Iterable[Tag], reader: Actor) -> Iterator[Values]:
    for tag in tags:
        if tag.hides_page_from(reader.user_id) and not reader.unrestricted:
            tag.content = []
        folder, owner = name_of(tag.folder), tag.owner.email if tag.owner else None
        yield line_of(sections.TAGS, tag, folder=folder, owner=owner)


def category_lines(categories: QuerySet[Category]) -> Iterator[Values]:
    rows = categories.select_related("parent").order_by("pk")
    for row in sorted(rows, key=lambda row: bool(row.parent)):
        yield line_of(sections.CATEGORIES, row, parent=name_of(row.parent))


def label_lines(family_id: int, label: Label) -> Iterator[Values]:
    aliases = defaultdict[str, list[str]](list)
    for alias, name in label.aliases(family_id).values_list("alias", "name"):
        aliases[name].append(alias)
    for name in sorted({*label.names(family_id), *aliases}, key=lambda n: (sort_key(n), n)):
        listed = {"aliases": sorted(aliases[name])} if name in aliases else {}
        yield {"type": label.field, "name": name, **listed}


def rule_lines(rules: QuerySet[Rule]) -> Iterator[Values]:
    rows = list(rules.select_related("if_category", "set_category"))
    names = values_by_id(Tag, "name", {pk for rule in rows for pk in rule.add_tag_ids})
    for rule in rows:
        yield line_of(
            sections.RULES,
            rule,
            if_category=name_of(rule.if_category),
            set_category=name_of(rule.set_category),
            add_tags=[names[pk] for pk in rule.add_tag_ids if pk in names],
        )


def profile_lines(profiles: QuerySet[ImportProfile]) -> Iterator[Values]:
    return (line_of(sections.PROFILES, profile) for profile in profiles.order_by("pk"))


def entry_lines(entries: list[Entry]) -> Iterator[Values]:
    tags = tags_by_entry([entry.pk for entry in entries])
    categories = values_by_id(Category, "name", {entry.category_id for entry in entries})
    user_ids = {pk for entry in entries for pk in (entry.user_id, entry.approved_by_id)}
    emails = values_by_id(User, "email", user_ids)
    for entry in entries:
        yield line_of(
            sections.ENTRIES,
            entry,
            category=categories.get(entry.category_id),
            tags=[tag.name for tag in tags[entry.pk]],
            user=emails.get(entry.user_id),
            approved_by=emails.get(entry.approved_by_id),
        )
