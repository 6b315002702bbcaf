"""The best plain SQL that we know for each answer, on Tagwell's own tables."""

TAGS = """
    SELECT id, name, color, text_color, icon, description, billable, archived, system, folder_id,
           aliases, entries_count, short_id, read_access, write_access, created_at, updated_at
    FROM tags_tag WHERE family_id = {family} AND NOT archived ORDER BY sort_key, id
"""
# It starts from the links of `b`, the rarer tag.
MATCHING = """
    FROM entries_link l JOIN entries_entry e ON e.id = l.entry_id
    WHERE l.tag_id = {b}
      AND EXISTS (SELECT 1 FROM entries_link WHERE entry_id = l.entry_id AND tag_id = {a})
      AND NOT EXISTS (SELECT 1 FROM entries_link WHERE entry_id = l.entry_id AND tag_id = {c})
"""
WITH_NAMES = """
    SELECT page.*, t.id, t.name, t.color, c.uuid, c.name, c.color FROM ({} LIMIT 50) page
    JOIN entries_link x ON x.entry_id = page.id JOIN tags_tag t ON t.id = x.tag_id
    LEFT JOIN categories_category c ON c.id = page.category_id
"""
PAGE = WITH_NAMES.format(f"""
    SELECT e.* {MATCHING} AND l.date <= '{{date}}' AND (l.date < '{{date}}' OR l.entry_id < {{id}})
    ORDER BY l.date DESC, l.entry_id DESC
""")
PAGE_WHERE = WITH_NAMES.format(
    "SELECT * FROM entries_entry WHERE family_id = {family} AND {test} ORDER BY {order}"
)
NEWEST_FIRST = "date DESC, id DESC"
# `id > 0` is the condition of the index by amount.
BY_AMOUNT = {"test": "amount IS NOT NULL AND id > 0", "order": "amount, id"}
OF_ACCOUNT = {"test": "account_key = 'cash'", "order": NEWEST_FIRST}
OF_MERCHANT = {"test": "merchant_key = 'shop 7'", "order": NEWEST_FIRST}
UNCATEGORIZED = {"test": "category_id IS NULL", "order": NEWEST_FIRST}
SUMS = "e.currency, COUNT(*), SUM(e.minutes), SUM(e.amount)"
TOTALS = f"SELECT {SUMS} {MATCHING} GROUP BY e.currency"
MONTH_ON_SQLITE = "substr(e.date, 1, 7)"
MONTH_ON_POSTGRESQL = "e.date - (date_part('day', e.date)::int - 1)"
ALL_YEARS = "e.family_id = {family}"
YEAR = ALL_YEARS + " AND e.date BETWEEN '2024-01-01' AND '2024-12-31'"
# The generated categories do not nest, and every entry has an amount.
BY_MONTH_AND_KIND = f"""
    SELECT {{month}}, COALESCE(c.kind, CASE WHEN e.amount > 0 THEN 'income' ELSE 'expense' END),
           {SUMS}
    FROM entries_entry e LEFT JOIN categories_category c ON c.id = e.category_id
    WHERE {YEAR} GROUP BY 1, 2, 3
"""
BY_MERCHANT = f"SELECT e.merchant_key, {SUMS} FROM entries_entry e WHERE {YEAR} GROUP BY 1, 2"
BY_TAG_AND_MONTH = f"""
    SELECT l.tag_id, {{month}}, {SUMS}
    FROM entries_entry e LEFT JOIN entries_link l ON l.entry_id = e.id WHERE {YEAR} GROUP BY 1, 2, 3
    UNION ALL SELECT NULL, NULL, {SUMS} FROM entries_entry e WHERE {YEAR} GROUP BY 3
"""
ALL_BY_TAG = f"""
    SELECT l.tag_id, {SUMS}
    FROM entries_entry e LEFT JOIN entries_link l ON l.entry_id = e.id
    WHERE {ALL_YEARS} GROUP BY 1, 2
    UNION ALL SELECT NULL, {SUMS} FROM entries_entry e WHERE {ALL_YEARS} GROUP BY 2
"""
# The generated folders do not nest, and this leaves out the entries that are in none.
BY_FOLDER = f"""
    SELECT e.folder_id, {SUMS} FROM (
        SELECT DISTINCT e.id, e.currency, e.minutes, e.amount, t.folder_id FROM entries_entry e
        JOIN entries_link l ON l.entry_id = e.id JOIN tags_tag t ON t.id = l.tag_id
        WHERE {YEAR} AND t.folder_id IS NOT NULL
    ) e GROUP BY 1, 2
    UNION ALL SELECT NULL, {SUMS} FROM entries_entry e WHERE {YEAR} GROUP BY 2
"""
ALL_BY_FOLDER = BY_FOLDER.replace(YEAR, ALL_YEARS)
MERGE = """
    UPDATE entries_entry SET updated_at = CURRENT_TIMESTAMP
    WHERE id IN (SELECT entry_id FROM entries_link WHERE tag_id = {source});
    INSERT INTO entries_removedlink (family_id, operation_id, entry_id, tag_id, added_by)
    SELECT family_id, 0, entry_id, tag_id, added_by FROM entries_link WHERE tag_id = {source};
    INSERT INTO entries_link (family_id, entry_id, date, tag_id, added_by)
    SELECT family_id, entry_id, date, {into}, 0 FROM entries_link WHERE tag_id = {source}
    ON CONFLICT DO NOTHING;
    DELETE FROM entries_link WHERE tag_id = {source}
"""
UNDO = """
    UPDATE entries_entry SET updated_at = CURRENT_TIMESTAMP
    WHERE id IN (SELECT entry_id FROM entries_removedlink WHERE operation_id = 0);
    DELETE FROM entries_link WHERE tag_id = {into} AND added_by = 0;
    INSERT INTO entries_link (family_id, entry_id, date, tag_id, added_by)
    SELECT r.family_id, r.entry_id, e.date, r.tag_id, r.added_by
    FROM entries_removedlink r JOIN entries_entry e ON e.id = r.entry_id WHERE r.operation_id = 0;
    DELETE FROM entries_removedlink WHERE operation_id = 0
"""
