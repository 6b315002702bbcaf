"""What SQLite's planner is told about the two large tables.

Left to guess, it takes a family for ten entries, and walks a million to find a rare tag's few.
ANALYZE would have to read every row, again and again as they grow. These statistics are of ten
large families, and the plans that they lead to suit a small one too.
"""

from django.db import connection

# The rows of the table, and then how many share each longer prefix of the index.
STATISTICS = [
    ("entries_entry", "entry_by_date", "10000000 1000000 300 1"),
    ("entries_entry", "entry_by_category", "10000000 20000 6 1"),
    ("entries_entry", "entry_uncategorized", "1000000 100000 30 1"),
    ("entries_entry", "entry_by_amount", "10000000 1000000 50 1"),
    ("entries_entry", "entry_by_import", "10000000 20000 30 1"),
    ("entries_entry", "entry_by_account", "10000000 1000000 200000 60 1"),
    ("entries_entry", "entry_by_merchant", "10000000 1000000 1000 2 1"),
    ("entries_entry", "entry_by_split", "100000 3"),
    ("entries_link", "link_by_tag", "30000000 1500 2 1"),
    ("entries_link", "sqlite_autoindex_entries_link_1", "30000000 3 1"),
]


def inform_planner(**signal: object) -> None:
    """Stores the statistics after every migration, as SQLite drops an index's with the index."""
    if connection.vendor != "sqlite":
        return
    with connection.cursor() as cursor:
        # This makes the table of statistics, and later reloads it. It reads none of our rows.
        cursor.execute("ANALYZE sqlite_master")
        cursor.execute("DELETE FROM sqlite_stat1 WHERE tbl IN ('entries_entry', 'entries_link')")
        cursor.executemany("INSERT INTO sqlite_stat1 VALUES (%s, %s, %s)", STATISTICS)
        cursor.execute("ANALYZE sqlite_master")
