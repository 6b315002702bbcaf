"""Merchants: `reading` finds a name in a description, with what `learning` found out about the
family's banks, and `assignment` gives it to entries."""
