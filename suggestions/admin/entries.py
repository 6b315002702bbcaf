from contextlib import suppress
from typing import Any

from django.core.exceptions import ValidationError
from django.forms import DateField, Media, Script
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.urls import URLPattern, reverse
from django.views.decorators.http import require_GET

from accounts.base.admin.access import admin_access
from accounts.base.admin.display import page_url
from accounts.base.admin.numbers import TypedAmount, TypedMinutes
from core.errors import BadRequest, NotFound, as_problem
from core.json import loads
from entries.admin.filter_form import EntryFilterForm
from imports.admin.export import ExportingEntryAdmin
from suggestions.admin.answers import Answer
from suggestions.admin.choices import learnt_choices, tag_choices
from suggestions.admin.review import review_context
from suggestions.admin.scope import Scope, current_suggester
from suggestions.admin.steps import STEPS
from suggestions.serializers import QuestionSerializer

STYLES = Media(css={"all": ["suggestions/choices.css"]})


class ReviewingEntryAdmin(ExportingEntryAdmin):
    """Adds the review page, and suggestions on an entry's form."""

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("review/", require_GET(self.review_view), "review"),
            self.route("review/step/", self.review_step_view, "review_step"),
            self.route("suggestions/", require_GET(self.suggestions_view), "suggestions"),
            *super().get_urls(),
        ]

    def review_view(self, request: HttpRequest) -> HttpResponse:
        choice = EntryFilterForm(request)
        context = review_context(request, choice)
        query = request.GET.copy()
        query["family"] = str(choice.family.pk)
        return self.page(
            request,
            "admin/suggestions/review.html",
            form=None,
            title="Review",
            choice=choice,
            is_narrowed=any(value for name, value in query.items() if name != "family"),
            step_url=f"{reverse('admin:entries_entry_review_step')}?{query.urlencode()}",
            **context,
        )

    def review_step_view(self, request: HttpRequest) -> HttpResponse:
        """Takes the step that is posted, if any, and answers with the page's new state."""
        try:
            choice = EntryFilterForm(request)
            answer = take_step(request, choice) if request.method == "POST" else {}
            context = review_context(request, choice)
        except Exception as error:
            if (problem := as_problem(error)) is None:
                raise
            return JsonResponse({"message": f"{problem.message}."}, status=problem.status)
        state = render_to_string("admin/suggestions/state.html", context)
        return JsonResponse({**answer, "state": state})

    def suggestions_view(self, request: HttpRequest) -> HttpResponse:
        """The buttons that the entry's form offers for what has been typed in it."""
        question = QuestionSerializer.question(typed_question(request))
        family = admin_access(request).working_family()
        suggestion = current_suggester(family.pk).suggest(question)
        context = {"choices": learnt_choices(suggestion), "tags": tag_choices(suggestion)}
        return HttpResponse(render_to_string("admin/suggestions/on_form.html", context))

    def render_change_form(self, request: Any, context: Any, *args: Any, **options: Any) -> Any:
        family_id = context["adminform"].form.instance.family_id
        if admin_access(request).can_edit(family_id):
            url = page_url("entries_entry_suggestions", family=family_id)
            script: Any = Script("suggestions/form.js", type="module", **{"data-suggestions": url})
            context["media"] += STYLES + Media(js=[script])
        return super().render_change_form(request, context, *args, **options)


def typed_question(request: HttpRequest) -> dict[str, object]:
    """The values of the entry's form, without those that are empty or half typed."""
    question: dict[str, object] = {"description": request.GET.get("description", "")}
    typed = {"amount": TypedAmount(), "minutes": TypedMinutes(), "date": DateField()}
    for name, field in typed.items():
        with suppress(ValidationError):
            question[name] = str(field.clean(request.GET.get(name)))
    return question


def take_step(request: HttpRequest, choice: EntryFilterForm) -> Answer:
    admin_access(request).check_editor(choice.family.pk)
    if (step := STEPS.get(request.GET.get("step", ""))) is None:
        raise NotFound("No such step")
    scope = Scope.of(request, choice)
    if choice.errors:
        raise BadRequest(str(next(iter(choice.errors.values()))[0]).removesuffix("."))
    return step(scope, loads(request.body))
