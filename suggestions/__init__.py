"""Categories and tags learnt from a family's own entries, and the review of those with none."""
