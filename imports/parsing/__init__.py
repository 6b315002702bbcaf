"""The third stage: rows become checked records."""
