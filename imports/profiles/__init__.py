"""Profiles: the value that says how a file is read, and those that a family has saved."""
