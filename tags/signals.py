"""Each is sent inside the family's write, for the apps above to keep what they hold true."""

from django.dispatch import Signal

# With `tag` and `old_name`.
tag_renamed = Signal()

# With `operation`, `tags`, `into` (None for a delete) and `keep_text`, while the tags still exist.
tags_leaving = Signal()

# With `operation`, once its tags are back.
tags_returned = Signal()
