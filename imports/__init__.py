"""Import and export. `importer` runs the stages: reading, recognition, parsing and storing."""
