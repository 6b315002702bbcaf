"""What headers mean: the words for each field, and the columns of known products."""
