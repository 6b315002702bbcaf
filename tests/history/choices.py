"""Random ways to choose some of a `PlainFamily`'s entries, and the filters that say the same."""

from typing import NamedTuple

from hypothesis import strategies as st


class Choice(NamedTuple):
    # A tree such as ("AND", ("tag", "7"), ("NOT", ("folder", "2"))).
    query: tuple | None = None
    kind: str | None = None
    account: str | None = None

    def filters(self, plain):
        tags = self.query and query_text(self.query, plain)
        filters = {"tags": tags, "kind": self.kind, "account": self.account}
        return {name: value for name, value in filters.items() if value}

    def still_valid(self, plain):
        """Without its query, if that names a tag that is gone."""
        is_valid = not self.query or plain.tags.keys() >= set(tag_ids_in(self.query))
        return self if is_valid else self._replace(query=None)


def one_of(things):
    return st.sampled_from(list(things))


def some_of(things, most=3):
    return st.sets(one_of(things), max_size=most) if things else st.just(set())


def choices(plain):
    terms = [("tag", pk) for pk in plain.tags] + [("folder", pk) for pk in plain.folders]
    queries = st.recursive(
        one_of(terms),
        lambda parts: (
            st.tuples(st.just("NOT"), parts) | st.tuples(one_of(["AND", "OR"]), parts, parts)
        ),
        max_leaves=5,
    )
    kinds, accounts = one_of(["expense", "income", "transfer", "none"]), one_of(["giro", "card"])
    return st.one_of(
        st.just(Choice()),
        st.builds(Choice, queries, st.none(), st.none()),
        st.builds(Choice, st.none() | queries, kinds, st.none()),
        st.builds(Choice, st.none() | queries, st.none(), accounts),
    )


def query_text(query, plain):
    operator, *parts = query
    if operator == "tag":
        tag = plain.tags[parts[0]]
        return f'"{min(tag.aliases, default=tag.name).upper()}"'
    if operator == "folder":
        return "folder:inner" if plain.folders[parts[0]] else "folder:outer"
    texts = [query_text(part, plain) for part in parts]
    return f"NOT {texts[0]}" if operator == "NOT" else f"({f' {operator} '.join(texts)})"


def tag_ids_in(query):
    if query[0] in ("tag", "folder"):
        return [query[1]] if query[0] == "tag" else []
    return [pk for part in query[1:] for pk in tag_ids_in(part)]
