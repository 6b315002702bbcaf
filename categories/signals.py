"""Each is sent inside the family's write, for the apps above to keep what they hold true."""

from django.dispatch import Signal

# With `operation`, `categories` and `into` (None for a delete), while the categories still exist.
categories_leaving = Signal()

# With `operation`, once its categories are back.
categories_returned = Signal()
