"""The places where a request can carry its key."""

BEARER = {"Bearer": {"type": "http", "scheme": "bearer", "description": "A key: `tw_…`."}}


def key_in(location: str, name: str) -> dict[str, str]:
    return {"type": "apiKey", "in": location, "name": name, "description": "A key: `tw_…`."}


NATIVE_KEYS = {"ApiKey": key_in("header", "X-Api-Key"), **BEARER}
