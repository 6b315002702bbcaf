"""Finds the rows of a spool that a family has already, and those that only look so."""
