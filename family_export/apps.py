from importlib import import_module

from django.apps import AppConfig


class FamilyExportConfig(AppConfig):
    name = "family_export"

    def ready(self) -> None:
        import_module("family_export.receivers")
        reading = import_module("family_export.reading")
        import_module("imports.readers").APP_READERS[reading.PATTERN] = reading.open_family_file
