"""What one would write instead of Tagwell: a stock Django project with a DRF `ModelViewSet`."""
