"""The names of the feed's lists, apart from `sync.sources` so that a model can import them."""

# In the order of a first download, which cursors count by: a list follows those it points at.
LISTS = ["folders", "tags", "categories", "rules", "entries"]
