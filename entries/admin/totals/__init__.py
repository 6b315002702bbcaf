"""The page of totals: figures, a chart over time, and a grid of groups by period."""
