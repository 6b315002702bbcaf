"""`manage.py` in a checkout, and `tagwell` when installed."""

import gc
import os
import sys

import django
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line


def main() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
    try:
        settings.INSTALLED_APPS  # noqa: B018 (reads the environment now, to fail with one line)
    except ImproperlyConfigured as error:
        sys.exit(f"Tagwell can't start: {error}")
    # `runserver` loads the apps itself, so that it can outlive an error in them.
    if "runserver" not in sys.argv:
        load_apps()
    execute_from_command_line()


def load_apps() -> None:
    """`django.setup()` with no garbage collection, which would take a quarter of a start."""
    gc.disable()
    django.setup()
    gc.freeze()
    gc.enable()
