from accounts.views.me import MeView

__all__ = ["MeView"]
