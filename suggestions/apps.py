from importlib import import_module

from django.apps import AppConfig


class SuggestionsConfig(AppConfig):
    name = "suggestions"

    def ready(self) -> None:
        import_module("suggestions.receivers")
