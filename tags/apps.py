from importlib import import_module

from django.apps import AppConfig


class TagsConfig(AppConfig):
    name = "tags"

    def ready(self) -> None:
        import_module("tags.receivers")
        import_module("tags.services.effects")
