from tags.models.folder import Folder, FolderTree
from tags.models.tag import Access, FormerShortId, SystemTagLocked, Tag, TagAlias

__all__ = ["Access", "Folder", "FolderTree", "FormerShortId", "SystemTagLocked", "Tag", "TagAlias"]
