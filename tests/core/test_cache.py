from core.cache import Answer, AnswerCache


def answer(size):
    return Answer(b"x" * size, {})


def test_an_answer_is_good_for_its_revision_alone():
    cache = AnswerCache(100_000)
    cache.put("list", 7, answer(10))
    assert (cache.get("list", 7), cache.get("list", 8)) == (answer(10), None)


def test_the_least_recently_used_answer_makes_room():
    cache = AnswerCache(100_000)
    for key in "abcd":
        cache.put(key, 1, answer(20_000))
    cache.get("a", 1)
    cache.put("e", 1, answer(20_000))
    assert [key for key in "abcde" if cache.get(key, 1)] == ["a", "c", "d", "e"]


def test_a_new_revision_takes_the_old_ones_place():
    cache = AnswerCache(100_000)
    cache.put("other", 1, answer(20_000))
    for revision in range(20):
        cache.put("list", revision, answer(20_000))
    assert cache.get("other", 1) == answer(20_000)


def test_one_large_answer_does_not_empty_the_cache():
    cache = AnswerCache(100_000)
    cache.put("small", 1, answer(10))
    cache.put("large", 1, answer(99_000))
    assert (cache.get("small", 1), cache.get("large", 1)) == (answer(10), None)
