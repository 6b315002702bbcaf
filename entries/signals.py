from django.dispatch import Signal

# Sent with `entries`, which are one family's and about to be stored, before the rules run on them.
saving_entries = Signal()

# Sent inside the operation that renames or merges labels, with `operation`, `old_keys` and
# `new_name`. The sender is the `Label`. A receiver keeps what it changes in `operation.data`.
label_renamed = Signal()
# Sent in the same way, with `operation`, once that has been undone.
label_restored = Signal()
