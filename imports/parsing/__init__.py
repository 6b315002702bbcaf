"""Turns a table's rows into records as a profile says. It never guesses: detection does."""
