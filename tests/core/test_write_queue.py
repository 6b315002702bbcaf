import asyncio

import pytest

from server import write_queue


async def steps_of(*queues):
    """The order in which writes in these queues start and end, if each lets the others run."""
    steps = []

    async def write(number, queue):
        async with write_queue.queued(queue):
            steps.append(f"start {number}")
            for _ in range(20):
                await asyncio.sleep(0)
            steps.append(f"end {number}")

    await asyncio.gather(*(write(*each) for each in enumerate(queues, 1)))
    return steps


@pytest.mark.parametrize(
    ("has_one_lock", "patience", "second", "next_step"),
    [
        (True, 60, ("api", 2), "end 1"),
        (True, 0, ("api", 2), "start 2"),
        (True, 60, ("api", None), "start 2"),
        (True, 60, ("page", 2), "start 2"),
        (False, 60, ("api", 2), "start 2"),
        (False, 60, ("api", 1), "end 1"),
    ],
)
def test_a_write_waits_for_its_family_and_on_sqlite_a_while_for_other_keys(
    monkeypatch, has_one_lock, patience, second, next_step
):
    monkeypatch.setattr(write_queue, "HAS_ONE_LOCK", has_one_lock)
    monkeypatch.setattr(write_queue, "YIELD_SECONDS", patience)
    monkeypatch.setattr(write_queue, "one_at_a_time", asyncio.Lock())

    assert asyncio.run(steps_of(("api", 1), second))[:2] == ["start 1", next_step]
