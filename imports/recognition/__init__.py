"""The second stage: rows are matched to a format, and its fields to columns."""
