"""Import and export. `importer` runs the stages: opening, detection, reading and storing."""
