from importlib import import_module

from django.apps import AppConfig


class CategoriesConfig(AppConfig):
    name = "categories"

    def ready(self) -> None:
        import_module("categories.receivers")
        import_module("categories.effects")
