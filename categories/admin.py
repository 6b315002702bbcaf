from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import F, OuterRef, Q, QuerySet, Subquery, Sum
from django.db.models.functions import Coalesce
from django.http import HttpRequest
from django.utils.html import format_html

from accounts.base.admin.fields import ColorInput
from accounts.base.admin.filters import OptionFilter
from accounts.base.admin.trees import TreeChangeList, indented, tree_order
from categories.models import DEFAULT_COLOR, Category, CategoryKind
from categories.services import merge_categories
from core import limits
from history.admin.merging import AliasedAdmin, AliasedForm, UseFilter
from history.admin.undoable import undo_note


def category_label(category: Category) -> str:
    # Clients keep an emoji here, or else a name from an icon set of their own.
    emoji = "" if category.icon.isascii() else f"{category.icon} "
    dot = '<span class="category"><span class="dot" style="background: {}"></span>{}{}</span>'
    return format_html(dot, category.color, emoji, category.name)


class CategoryForm(AliasedForm):
    color = forms.CharField(
        label="Colour", required=False, empty_value=DEFAULT_COLOR, widget=ColorInput
    )

    class Meta:
        help_texts = {
            "name": f"{limits.CATEGORY_NAME_MIN_LENGTH} to {limits.CATEGORY_NAME_LENGTH} "
            "characters.",
            "icon": "An emoji, or the name of an icon that your app knows.",
            "kind": "Totals leave transfers out, and a refund in an expense lowers the spending. "
            "If empty, its parent's; failing that, each entry goes by its amount's sign.",
        }


class KindFilter(OptionFilter):
    title = parameter_name = "kind"
    options = {
        **{
            kind.value: (kind.label, Q(kind=kind) | Q(kind=None, parent__kind=kind))
            for kind in CategoryKind
        },
        "none": ("By sign", Q(kind=None, parent__kind=None)),
    }


class BranchUseFilter(UseFilter):
    """Filters by use, for which a parent counts its subcategories' entries too."""

    options = {
        "used": ("In use", Q(entries_in_branch__gt=0)),
        "unused": ("Unused", Q(entries_in_branch=0)),
    }


class CategoryAdmin(AliasedAdmin):
    form = CategoryForm
    changelist_class = TreeChangeList
    list_display = ["category", "counts_as", "entries", "alias_list", "family"]
    list_select_related = ["parent__parent", "family"]
    list_filter = [KindFilter, BranchUseFilter]
    sortable_by = ()
    ordering = tree_order(levels=2)  # type: ignore[assignment]
    actions = ["merge", "delete_selected"]
    fields = ["family", "name", "parent", "kind", "color", "icon", "aliases"]

    merge_rows = staticmethod(merge_categories)
    shown = staticmethod(category_label)

    def get_queryset(self, request: HttpRequest) -> QuerySet:
        children = Category.objects.filter(parent=OuterRef("pk")).values("parent")
        below = Subquery(children.annotate(total=Sum("entries_count")).values("total"))
        count = F("entries_count") + Coalesce(below, 0)
        return super().get_queryset(request).annotate(entries_in_branch=count)

    def delete_note(self) -> str:
        return f"Their entries stay, with no category. {undo_note()}"

    @staticmethod
    def count_entries(categories: QuerySet) -> int:
        return sum(categories.values_list("entries_count", flat=True))

    def category(self, category: Category) -> str:
        return indented(category, category_label(category))

    @admin.display(description="kind")
    def counts_as(self, category: Category) -> str:
        if category.kind:
            return category.get_kind_display()
        inherited = category.parent and category.parent.get_kind_display()
        return format_html('<span class="quiet">{}</span>', inherited or "By sign")

    @admin.display(description="entries, with subcategories")
    def entries(self, category: Any) -> str:
        return self.entries_link(category, int(category.entries_in_branch))
