"""What must hold in a server's database whatever has happened to it, asked in plain SQL."""

import sqlite3
from contextlib import contextmanager

FLAWS = {
    "wrong tag counts": """tags_tag t
        WHERE entries_count <> (SELECT COUNT(*) FROM entries_link WHERE tag_id = t.id)""",
    "wrong category counts": """categories_category c
        WHERE entries_count <> (SELECT COUNT(*) FROM entries_entry WHERE category_id = c.id)""",
    "links with no tag": """entries_link l
        WHERE NOT EXISTS (SELECT 1 FROM tags_tag WHERE id = l.tag_id)""",
    "links with no entry": """entries_link l
        WHERE NOT EXISTS (SELECT 1 FROM entries_entry WHERE id = l.entry_id AND date = l.date)""",
    "twins": """(SELECT 1 FROM (SELECT family_id, name_key FROM tags_tag
            UNION ALL SELECT family_id, name_key FROM tags_tagalias) names
        GROUP BY family_id, name_key HAVING COUNT(*) > 1) twins""",
    "unfinished operations": "history_operation WHERE summary = ''",
}


def assert_sound(server):
    found = {flaw: server.query(f"SELECT COUNT(*) FROM {sql}")[0][0] for flaw, sql in FLAWS.items()}
    assert found == dict.fromkeys(FLAWS, 0)
    if not server.database_url:
        assert server.query("PRAGMA integrity_check") == [("ok",)]
        assert server.query("PRAGMA foreign_key_check") == []


def is_writing(server):
    """Whether a transaction that writes is open."""
    if server.database_url:
        return server.query(
            "SELECT 1 FROM pg_stat_activity"
            " WHERE datname = current_database() AND backend_xid IS NOT NULL"
        )
    with server.database() as connection:
        connection.execute("PRAGMA busy_timeout = 0")
        try:
            connection.execute("BEGIN IMMEDIATE")
        except sqlite3.OperationalError:
            return True
    return False


@contextmanager
def turn_taken(server):
    """Holds every family's turn, as an import holds its own for as long as it runs."""
    with server.database() as connection:
        connection.execute("BEGIN")
        connection.execute("UPDATE accounts_family SET revision = revision + 1")
        yield
        connection.execute("COMMIT")
