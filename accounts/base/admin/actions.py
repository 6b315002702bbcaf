"""Actions on chosen rows: who may run them, their confirmation pages, and deleting."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from enum import Enum
from typing import Any

from django.contrib import admin, messages
from django.contrib.admin.helpers import ACTION_CHECKBOX_NAME
from django.core.exceptions import PermissionDenied, ValidationError
from django.db.models import QuerySet
from django.forms import BaseForm, BooleanField
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect

from accounts.base.admin.access import admin_access
from accounts.base.admin.fields import sound_ids
from accounts.base.admin.scoped import Row, ScopedAdmin
from accounts.writes import family_write
from core.errors import BadRequest, NotFound, Problem, as_problem
from core.text import counted

LISTED_ROWS = 20
NOTHING_TO_DO = "Nothing was changed, as there was nothing left to do."


def answers(request: HttpRequest) -> QueryDict | None:
    """What was sent from the confirmation page. None on the way there."""
    return request.POST if "post" in request.POST else None


@contextmanager
def reporting_refusal(request: HttpRequest) -> Iterator[None]:
    """Ends the block with an error message if what it does is refused."""
    try:
        yield
    except (ValidationError, Problem) as error:
        problem = as_problem(error)
        messages.error(request, f"{problem and problem.message}. Nothing was changed.")


class ActionAdmin(ScopedAdmin[Row]):
    actions = ["delete_selected"]
    delete_form: type[BaseForm] | None = None
    # How a confirmation page shows a row.
    shown: Callable[[Row], str] = str

    def counted(self, count: int) -> str:
        return counted(count, str(self.opts.verbose_name), str(self.opts.verbose_name_plural))

    def chosen_family_id(self, rows: QuerySet) -> int:
        ids = rows.order_by().values_list(self.family_path, flat=True).distinct()[:2]
        if not ids:
            raise NotFound(f"Those {self.opts.verbose_name_plural} no longer exist")
        if len(ids) > 1:
            raise BadRequest(f"Choose {self.opts.verbose_name_plural} of one family at a time")
        return ids[0]

    def get_action_choices(
        self,
        request: HttpRequest,
        default_choices: list | None = None,
        action_location: Enum | None = None,
    ) -> list[tuple[str, str]]:
        """Django's choices, after "Choose…". It takes `action_location` for Django 6.1."""
        return super().get_action_choices(request, [("", "Choose…")])

    def response_action(
        self, request: HttpRequest, queryset: QuerySet, **options: Enum
    ) -> HttpResponse | None:
        with reporting_refusal(request):
            self.check_action(request, queryset)
            return super().response_action(request, queryset, **options)
        return redirect(request.get_full_path())

    def check_action(self, request: HttpRequest, rows: QuerySet) -> None:
        """Refuses malformed ids, and a change by someone who is no editor of the rows' family."""
        chosen = request.POST.getlist(ACTION_CHECKBOX_NAME)
        if len(sound_ids(chosen)) < len(chosen):
            raise BadRequest(f"The choice of {self.opts.verbose_name_plural} is malformed")
        is_all = BooleanField().to_python(request.POST.get("select_across"))
        actions = (getattr(self, name, None) for name in request.POST.getlist("action"))
        if (chosen or is_all) and any(hasattr(each, "allowed_permissions") for each in actions):
            rows = rows if is_all else rows.filter(pk__in=chosen)
            admin_access(request).check_editor(self.chosen_family_id(rows))

    def ask(
        self,
        request: HttpRequest,
        rows: QuerySet,
        title: str,
        form: BaseForm | None = None,
        /,
        template: str = "admin/confirm.html",
        **context: object,
    ) -> HttpResponse:
        """The page that comes before an action. `{}` in its title stands for the rows."""
        count, names = rows.count(), ("action", "select_across", ACTION_CHECKBOX_NAME)
        defaults = {
            "title": title.format(self.counted(count)),
            "rows": [self.shown(row) for row in rows[:LISTED_ROWS]],
            "unlisted": f"{count - LISTED_ROWS:,}" if count > LISTED_ROWS else "",
            "choice": [(name, value) for name in names for value in request.POST.getlist(name)],
            "back": request.get_full_path(),
        }
        return self.page(request, template, form, **defaults | context)

    def announce(self, request: HttpRequest, text: str = "", count: int | None = None) -> None:
        """Says what an action did, or that it did nothing. `{}` stands for `count` rows."""
        if not text or count == 0:
            messages.warning(request, NOTHING_TO_DO)
        else:
            messages.success(request, text.replace("{}", self.counted(count), 1) if count else text)

    def has_delete_permission(self, request: HttpRequest, obj: Row | None = None) -> bool:
        return self.has_change_permission(request, obj)

    @admin.action(description="Delete", permissions=["delete"])
    def delete_selected(
        self, request: HttpRequest, rows: QuerySet, **context: Any
    ) -> HttpResponse | None:
        """Asks, and then deletes. Django's own action would load all that points at the rows."""
        form = self.delete_form(answers(request)) if self.delete_form else None
        if not answers(request) or (form and not form.is_valid()):
            context |= {"button": "Delete", "is_destructive": True, "note": self.delete_note()}
            return self.ask(request, rows, "Delete {}?", form, **context)
        with family_write(self.chosen_family_id(rows)):
            count = rows.count()
            self.delete_rows(request, rows, **(form.cleaned_data if form else {}))
        self.announce(request, "Deleted {}.", count)
        return None

    def delete_note(self) -> str:
        """What else a delete does, for its confirmation page."""
        return "This can't be undone."

    def delete_rows(self, request: HttpRequest, rows: QuerySet, **options: bool) -> None:
        rows.delete()

    def delete_view(
        self, request: HttpRequest, object_id: str, extra_context: dict | None = None
    ) -> HttpResponse:
        row = self.existing(request, object_id)
        if not self.has_delete_permission(request, row):
            raise PermissionDenied
        rows = self.get_queryset(request).filter(pk=row.pk)
        with reporting_refusal(request):
            if page := self.delete_selected(request, rows, back="../change/"):
                return page
        return redirect(self.list_url(request))

    def list_url(self, request: HttpRequest) -> str:
        """The address of the list, with the filters that it had when it was left."""
        return self.response_post_save_change(request, None)["Location"]
