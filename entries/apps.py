from importlib import import_module

from django.apps import AppConfig


class EntriesConfig(AppConfig):
    name = "entries"

    def ready(self) -> None:
        import_module("entries.receivers")
