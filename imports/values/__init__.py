"""What one cell says. Nothing here knows about files, formats or options."""
