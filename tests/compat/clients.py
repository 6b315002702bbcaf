"""Each dialect's client, for the key of a native one."""

from tests.client import ApiClient


def sure_of(api):
    return ApiClient("/sure/api/v1", {"X-Api-Key": api.key})


def pika_of(api):
    return ApiClient("/wp-json/pika/v1", {"Cookie": f"pika_token={api.key}"})


def tagd_of(api):
    return ApiClient("/v1", {"Authorization": f"Bearer {api.key}"})


def noko_of(api):
    return ApiClient("/v2", {"X-FreckleToken": api.key})


def home_of(api):
    home = ApiClient("/api", {"Authorization": f"Bearer {api.key}"})
    home.headers["X-CSRF-Token"] = home.get("/csrf-token").expect(200)["csrfToken"]
    return home
