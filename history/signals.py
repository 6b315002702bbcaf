from django.dispatch import Signal

# Sent inside the family's write with `operation`. The sender is the operation's `Kind`, and the
# app that made it answers. A receiver refuses by raising `Conflict`.
undoing = Signal()
# Sent in the same way just before `undoing`, for an app above the one that made the operation.
about_to_undo = Signal()

# Sent by the model before a delete or a merge is confirmed, with the chosen `rows` and `effects`,
# which is a `history.removal.Effects`. A receiver adds a sentence for each change that it knows of.
describing_removal = Signal()
