from importlib import import_module

from django.apps import AppConfig
from django.db.models.signals import post_migrate

from entries.statistics import inform_planner


class EntriesConfig(AppConfig):
    name = "entries"

    def ready(self) -> None:
        import_module("entries.receivers")
        import_module("entries.removal_effects")
        import_module("entries.services.splits")
        post_migrate.connect(inform_planner, sender=self)
