"""Many clients that all fight over the same few tags."""

import random
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

CLIENTS = 16
NAMES = ["food", "FOOD", "trip", "Trip", "work", "café", "CAFÉ", "home"]


class Rival:
    def __init__(self, api, seed):
        self.api, self.chance = api, random.Random(seed)

    def name(self):
        return self.chance.choice(NAMES)

    def tag_id(self):
        return self.chance.choice([tag["id"] for tag in self.api.get("/tags").json()] or ["1"])

    def create(self):
        return self.api.post("/tags", json={"name": self.name()})

    def rename(self):
        return self.api.patch(f"/tags/{self.tag_id()}", json={"name": self.name()})

    def merge(self):
        return self.api.post(f"/tags/{self.tag_id()}/merge", json={"source_ids": [self.tag_id()]})

    def delete(self):
        return self.api.delete(f"/tags/{self.tag_id()}")

    def enter(self):
        names = [self.name(), self.name()]
        entry = {"date": "2024-03-04", "description": f"#{names[0]}", "tag_names": names}
        return self.api.post("/entries", json=entry | {"create_tags": True})

    def retag(self):
        change = {self.chance.choice(["add_tag_ids", "remove_tag_ids"]): [self.tag_id()]}
        chosen = {"filter": {"search": self.name()}}
        return self.api.post("/entries/bulk_update", json=chosen | change)

    def undo(self):
        recent = self.api.get("/operations", params={"per_page": 4}).json()["operations"]
        return self.api.post(f"/operations/{self.chance.choice(recent or [{'id': 1}])['id']}/undo")


MOVES = [
    Rival.create,
    Rival.rename,
    Rival.merge,
    Rival.delete,
    Rival.enter,
    Rival.retag,
    Rival.undo,
]


def assert_orderly_fight(open_api, *, rounds):
    """In a round, each client makes each move once. A move may lose, but only to a rule."""

    def fight(seed):
        with open_api() as api:
            rival = Rival(api, seed)
            moves = rival.chance.sample(MOVES * rounds, len(MOVES) * rounds)
            return [(move, move(rival)) for move in moves]

    with ThreadPoolExecutor(CLIENTS) as pool:
        results = [result for results in pool.map(fight, range(CLIENTS)) for result in results]

    lost = [response for _, response in results if not response.is_success]
    assert [r.text for r in lost if r.status_code not in (404, 409, 422)] == []
    assert [r.text for r in lost if "at the same moment" in r.text] == []
    return Counter(move.__name__ for move, response in results if response.is_success)
