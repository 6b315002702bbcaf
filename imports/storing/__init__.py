"""The last stage: records become entries, tags and categories."""
