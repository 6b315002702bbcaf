"""One family as one file, which an import reads into any family."""
