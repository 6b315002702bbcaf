"""What a step of the review page answers: a message, and a line for what it did to each group."""

from dataclasses import dataclass, field
from typing import TypedDict

from django.template.loader import render_to_string

from accounts.actors import current_actor
from accounts.base.admin.actions import NOTHING_TO_DO
from categories.admin import category_label
from categories.models import Category
from entries.admin.display import chips
from history.services import listed_operations
from suggestions.admin.lines import Line
from tags.models import Tag

MOST_DONE_LINES = 500


class Answer(TypedDict, total=False):
    message: str
    # Whether less was done than was asked for.
    is_warning: bool
    # Of what was done, if that can be undone.
    operation_id: int | None
    # The HTML of the done lines, and how many of them the operation has, shown or not.
    done: str
    done_count: int
    rule_id: int
    rule_url: str
    # Of a line that was renamed.
    key: str


@dataclass
class Done:
    """The entries of a line, and what they were given."""

    line: Line
    category: Category | None = None
    tags: list[Tag] = field(default_factory=list)
    # False if they had all been sorted elsewhere, and the choice changed nothing.
    is_saved: bool = True
    note: str = ""

    @property
    def label(self) -> str:
        return category_label(self.category) if self.category else ""

    @property
    def chips(self) -> str:
        return chips(self.tags)

    @property
    def tag_ids(self) -> str:
        return ",".join(str(tag.pk) for tag in self.tags)


def operation_answer() -> Answer:
    """The answer for the operation that this request has just made, if it has made one."""
    if (operation_id := current_actor().operation_id) is None:
        return {"message": NOTHING_TO_DO, "is_warning": True}
    operation = listed_operations().get(pk=operation_id)
    undoable_id = operation.pk if operation.undoable else None
    return {"message": f"{operation.summary}.", "operation_id": undoable_id}


def with_done_lines(answer: Answer, all_done: list[Done]) -> Answer:
    context = {"all_done": all_done[:MOST_DONE_LINES], "operation_id": answer.get("operation_id")}
    answer["done"] = render_to_string("admin/suggestions/done.html", context)
    answer["done_count"] = sum(done.is_saved for done in all_done)
    return answer
