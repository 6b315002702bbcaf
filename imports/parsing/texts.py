"""A row's words: its description and notes, and the names of its category and tags."""

import re

from django.core.exceptions import ValidationError

from categories.models import Category
from core import limits
from core.names import name_key
from core.text import validate_length, validate_text
from imports.headers.formats import GENERIC, TAG_LIST, TAGWELL
from imports.parsing.cells import TableRow, blaming_cell, checked_name
from imports.parsing.records import DETAILS, Listed
from imports.problems import BadCell
from imports.values.labels import is_placeholder, is_uncategorized
from tags.models import Folder, Tag

# It says no more than the amount does.
BARE_DIRECTION = re.compile("debit|credit|dr|cr", re.IGNORECASE)
# Not `Tea at 16:00`, nor `Car: fuel`.
CATEGORY_PATH = re.compile(r"(?!.{501})[^:]*[^:\s](?::[^:]*[^:\s])*:[^\W\d][^:]*", re.DOTALL)


def read_description(row: TableRow, amount: int | None) -> str:
    columns = row.at["description"]
    if row.at["payer"] and row.at["payee"]:
        columns = (other_party(row, amount), *columns)
    column, text = row.first(columns)
    if row.product is not TAGWELL:
        if len(columns) > 1 and is_placeholder(text):
            column, text = row.first(
                sorted(columns, key=lambda at: is_placeholder(row.cells[at].strip()))
            )
        text = one_line(text)
    return checked(text, column, limits.DESCRIPTION_LENGTH)


def other_party(row: TableRow, amount: int | None) -> int:
    """The payer's or the payee's column. The holder's name outranks the amount's sign."""
    payer, payee = row.at["payer"][0], row.at["payee"][0]
    for own, other in (payer, payee), (payee, payer):
        if row.profile.holder and row.cells[own].strip() == row.profile.holder:
            return other
    return payer if amount and amount > 0 else payee


def read_notes(row: TableRow, description: str, remark: str) -> str:
    """Every text that the description does not give, a line each, with any beyond the header."""
    columns, cells, width = row.at["notes"], row.cells, len(row.profile.header)
    notes, last, keeps_all = [], 0, row.product is TAGWELL
    for column in columns if len(cells) == width else (*columns, *range(width, len(cells))):
        if cells[column] and (keeps_all or cells[column] != description):
            _, text = row.first([column])
            if keeps_all or not (
                one_line(text) in ("", description) or text in notes or says_nothing(text)
            ):
                notes.append(text)
                last = column
    if remark:
        notes.append(remark)
    return checked("\n".join(notes), last, limits.NOTES_LENGTH) if notes else ""


def says_nothing(text: str) -> bool:
    return bool(BARE_DIRECTION.fullmatch(text)) or is_placeholder(text)


def one_line(text: str) -> str:
    """A text without the spaces and breaks with which banks fit it to a statement."""
    return " ".join(text.split())


def read_category(row: TableRow) -> tuple[str, ...] | None:
    """The names from the top group down."""
    own, parents = row.at["category"], row.at["parent_category"]
    column, text = row.first(own)
    # `Category` is a level of its own between `Category Group` and `Subcategory`.
    groups = [parents, [at for at in parents if at in own]] if parents else [row.at["client"]]
    levels = [level for level in map(row.first, groups) if level[1] != text and (text or parents)]
    is_path = row.product.category_paths and ":" in text and CATEGORY_PATH.fullmatch(text)
    levels += [(column, part) for part in (text.split(":") if is_path else [text])]
    keeps_all = row.product is TAGWELL or row.profile.is_list
    # A group and a category of one name are one, which is spelled as the group is.
    names: dict[str, str] = {}
    for column, text in levels:
        if text.strip() and (keeps_all or not is_uncategorized(text.strip())):
            with blaming_cell(column):
                name = checked_name(Category, text)
            names.setdefault(name_key(name), name)
    return tuple(names.values()) or None


def read_tags(row: TableRow) -> list[str]:
    column, text = row.first(row.at["tags"][:1])
    if not text:
        return []
    # Some programs write a list as their language prints it.
    if row.product is GENERIC and text[0] + text[-1] == "[]" and "]" not in text[:-1]:
        text = ",".join(part.strip(" '\"") for part in text[1:-1].split(","))
    try:
        names = [checked_name(Tag, part) for part in row.product.split_tags(text) if part.strip()]
    except ValidationError as error:
        raise BadCell(column, f"has a tag whose name {error.messages[0]}") from None
    if len(names) > (most := limits.TAGS_ON_ENTRY) and len(set(map(name_key, names))) > most:
        raise BadCell(column, f"has more than {most} tags")
    return names


def checked(text: str, column: int, limit: int) -> str:
    if len(text) > limit or not text.isprintable():
        with blaming_cell(column):
            validate_text(text)
            validate_length(text, limit)
    return text


def read_listed(row: TableRow) -> Listed:
    """A row of a list of tags or of categories, checked by the model's own rules."""
    model: Tag | Category
    if row.product is TAG_LIST:
        model, name, parent = Tag(), read_name(row, "tag", Tag), read_name(row, "folder", Folder)
    else:
        model, (*_, parent, name) = Category(), ("", "", *(read_category(row) or ()))
    if not name:
        raise BadCell(row.profile.of("tag", "category")[0], "can't be blank")
    details = {}
    for field in model._meta.fields:
        column, text = row.first(row.at[field.name])
        if text and field.name in DETAILS:
            details[field.name] = text.lower() if field.choices else text
            setattr(model, field.name, details[field.name])
            with blaming_cell(column):
                model.clean_field(field)
    return Listed(name, parent, details)


def read_name(row: TableRow, field: str, model: type[Tag | Folder]) -> str:
    column, text = row.first(row.at[field])
    with blaming_cell(column):
        return checked_name(model, text) if text.strip() else ""
