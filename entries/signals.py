from django.dispatch import Signal

# Sent with `entries`, which are one family's and about to be stored, before the rules run on them.
saving_entries = Signal()
