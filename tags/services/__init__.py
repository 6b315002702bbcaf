from tags.services.creation import create_tags, find_or_create_tags
from tags.services.duplicates import find_duplicates
from tags.services.removal import delete_tags, merge_tags

__all__ = ["create_tags", "delete_tags", "find_duplicates", "find_or_create_tags", "merge_tags"]
