"""Finds the staged rows that a family has already, and those that only look so."""
