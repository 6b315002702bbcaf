"""What one would write instead of Tagwell: a Django project with careful DRF `ModelViewSet`s."""
