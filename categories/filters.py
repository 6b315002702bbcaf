from uuid import UUID

from django.db.models import QuerySet

from accounts.base.serializers import rows_by_id
from categories.models import Category
from core.filters import BooleanFilter, SearchFilter, StrictFilterSet, UuidFilter


class CategoryFilter(StrictFilterSet):
    search = SearchFilter("search_key", help_text="Part of a name or alias, in any case or accent.")
    roots_only = BooleanFilter(method="roots", help_text="Leave out subcategories.")
    parent_id = UuidFilter(method="children", help_text="Only this category's subcategories.")

    def roots(self, categories: QuerySet, name: str, only: bool) -> QuerySet:
        return categories.filter(parent=None) if only else categories

    def children(self, categories: QuerySet, name: str, parent_id: UUID) -> QuerySet:
        return categories.filter(parent=rows_by_id(Category, self.family_id, [parent_id], name)[0])
