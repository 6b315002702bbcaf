"""The change feed, from which a client keeps a copy of a family's data."""
