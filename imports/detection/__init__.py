"""Works out a file's profile from its first rows. Every guess about a table is made here."""
