"""A client's copy of a family, kept by the change feed alone."""

LISTS = ("tags", "folders", "categories", "entries", "rules")
# What a row shows of other rows. A change to those does not send it again.
BORROWED = ("entries_count", "tags_count", "subcategories_count")


def own_part(name, row):
    row = {field: value for field, value in row.items() if field not in BORROWED}
    for field in ("category", "parent"):
        if row.get(field):
            row[field] = row[field]["id"]
    if name == "entries":
        row |= {"tags": sorted(tag["id"] for tag in row["tags"]), "billable": None}
    return row


class FeedCopy:
    def __init__(self, api, per_page=1000):
        self.api, self.per_page = api, per_page
        self.since, self.rows = {}, {name: {} for name in LISTS}

    def get(self, path, **params):
        return self.api.get(path, **params).expect(200)

    def read_page(self):
        return self.apply(self.get("/changes", per_page=self.per_page, **self.since))

    def apply(self, page):
        for name in LISTS:
            self.rows[name] |= {row["id"]: own_part(name, row) for row in page[name]}
            for gone in page["deleted"][name]:
                self.rows[name].pop(gone, None)
        self.since = {"since": page["next"]}
        return page

    def catch_up(self):
        """Gives how many rows and deletions came for each list that had any."""
        pages = [self.read_page()]
        while pages[-1]["more"]:
            pages.append(self.read_page())
        sizes = {n: sum(len(p[n]) + len(p["deleted"][n]) for p in pages) for n in LISTS}
        return {name: size for name, size in sizes.items() if size}

    def listed(self, name):
        if name == "tags":
            return self.get("/tags", archived="all")
        rows, params = [], {"per_page": 1000}
        while True:
            page = self.get(f"/{name}", **params)
            rows, paging = rows + page[name], page["pagination"]
            if paging.get("next_cursor"):
                params["cursor"] = paging["next_cursor"]
            elif paging.get("page", 0) < paging.get("total_pages", 0):
                params["page"] = paging["page"] + 1
            else:
                return rows

    def check(self):
        self.catch_up()
        self.compare()

    def compare(self):
        for name in LISTS:
            assert self.rows[name] == {r["id"]: own_part(name, r) for r in self.listed(name)}, name


class LiveFeedCopy(FeedCopy):
    """Its `api` is an httpx client of a real server."""

    def get(self, path, **params):
        return self.api.get(path, params=params).raise_for_status().json()
