from drf_spectacular.openapi import AutoSchema

__all__ = ["AutoSchema"]
