from collections.abc import Iterator, Mapping
from typing import Any

from django.contrib import admin
from django.contrib.admin.views.main import ChangeList
from django.db.models import Q, QuerySet
from django.http import HttpRequest

from accounts.base.admin.access import admin_access
from core.errors import blaming
from core.parsing import parse_choice


class FamilyFilter(admin.SimpleListFilter):
    title = parameter_name = "family"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        self.path = model_admin.family_path
        access = admin_access(request)
        return [(str(family.pk), family.name) for family in access.families if access.has_several]

    def queryset(self, request: HttpRequest, queryset: QuerySet) -> QuerySet:
        family = admin_access(request).asked_family
        return queryset.filter(**{self.path: family.pk}) if family else queryset


class OptionFilter(admin.SimpleListFilter):
    """A filter that is declared by its `options`: for each value, a label and a condition."""

    options: Mapping[str, tuple[str, Q]]
    # What the list shows until an option is chosen.
    default: tuple[str, Q] = ("All", Q())

    def lookups(self, request: HttpRequest, model_admin: admin.ModelAdmin) -> list[tuple[str, str]]:
        return [(value, label) for value, (label, _) in self.options.items()]

    def choices(self, changelist: ChangeList) -> Iterator:
        first, *others = super().choices(changelist)
        return iter([{**first, "display": self.default[0]}, *others])

    def queryset(self, request: HttpRequest, queryset: QuerySet) -> QuerySet:
        if not self.value():
            return queryset.filter(self.default[1])
        with blaming(str(self.parameter_name)):
            return queryset.filter(self.options[parse_choice(self.value(), self.options)][1])
