"""The bases of every app's views, serializers and admin."""
