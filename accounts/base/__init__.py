"""What every app builds on: the bases of models, serializers, views and admin pages."""
