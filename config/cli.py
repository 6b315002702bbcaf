"""`manage.py` in a checkout, and `tagwell` when installed."""

import os
import sys

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line


def main() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
    try:
        settings.INSTALLED_APPS  # noqa: B018 (reads the environment now, to fail with one line)
    except ImproperlyConfigured as error:
        sys.exit(f"Tagwell can't start: {error}")
    execute_from_command_line()
