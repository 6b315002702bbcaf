"""Webhooks: the change feed, sent to a receiver as it grows."""
