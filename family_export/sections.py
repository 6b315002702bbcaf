"""What a family's file holds. docs/family-export.md describes it for its readers.

A field may be added without a new version. A test fails while a model has one that is not here.
"""

from typing import NamedTuple

from django.db.models import Model

from categories.models import Category
from entries.models import Entry, Rule
from entries.models.labels import LABELS, LabelAlias
from imports.models import ImportProfile
from tags.models import Folder, Tag

FORMAT, VERSION = "tagwell_family", 1
# The type of the last line, without which a file has been cut off.
END = "end"


class Section(NamedTuple):
    """The lines of one type."""

    # A line's `type`.
    noun: str
    model: type[Model]
    # The model's fields that a line has as they are.
    fields: tuple[str, ...]
    # The values that are another row's name or a member's email, and those that are lists of names.
    links: tuple[str, ...] = ()
    lists: tuple[str, ...] = ()


FOLDERS = Section("folder", Folder, ("name",), ("parent",))
TAGS = Section(
    "tag",
    Tag,
    (
        *("name", "aliases", "color", "text_color", "icon", "description", "billable", "archived"),
        *("system", "read_access", "write_access", "content", "short_id"),
    ),
    ("folder", "owner"),
)
CATEGORIES = Section(
    "category",
    Category,
    ("name", "aliases", "kind", "color", "icon", "name_encrypted"),
    ("parent",),
)
NAMES = {label: Section(label.field, LabelAlias, ("name",), lists=("aliases",)) for label in LABELS}
RULES = Section(
    "rule",
    Rule,
    (
        *("name", "enabled", "position", "description_contains", "words", "unless_words"),
        *("account", "merchant", "from_date", "to_date", "currency", "min_amount", "max_amount"),
        "overwrite_category",
    ),
    ("if_category", "set_category"),
    ("add_tags",),
)
PROFILES = Section("profile", ImportProfile, ("name", "settings"))
ENTRIES = Section(
    "entry",
    Entry,
    (
        *("date", "description", "notes", "amount", "currency", "minutes", "account", "merchant"),
        *("merchant_by_hand", "split_id", "metadata", "external_id", "source_url", "invoiced_at"),
        *("approved_at", "fingerprint", "row_traits"),
    ),
    ("category", "user", "approved_by"),
    ("tags",),
)

# In the order of the file, in which a line names only what has come before it.
SECTIONS = {
    section.noun: section
    for section in (FOLDERS, TAGS, CATEGORIES, *NAMES.values(), RULES, PROFILES, ENTRIES)
}
