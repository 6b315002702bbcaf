from django.dispatch import Signal

# Sent inside the family's write with `family_id` and `rows`, a queryset. The sender is their model.
# Where deleting takes a service, the model's app answers by calling it.
deleting = Signal()

# Sent inside the family's write with `family_id` and the rows' public `ids`, by their model.
rows_changed = Signal()
