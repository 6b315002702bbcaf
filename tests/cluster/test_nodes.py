"""Two nodes behind nginx, on one PostgreSQL."""

import secrets
import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from functools import partial

import httpx
import pytest

from tests.cluster.proxy import Proxy
from tests.faults.crowd import CLIENTS, assert_orderly_fight
from tests.faults.soundness import assert_sound
from tests.faults.traffic import Writers, csv_of, tags_of, upload
from tests.server import Server, empty_database


@pytest.fixture(scope="module")
def cluster(postgres, tmp_path_factory):
    """The nodes start at the same moment, on an empty database. The one that set it up is first."""
    proxy = Proxy(tmp_path_factory.mktemp("nginx"))
    shared = {
        "TAGWELL_SECRET_KEY": secrets.token_urlsafe(48),
        "TAGWELL_BASE_URL": proxy.url,
        "TAGWELL_TRUSTED_PROXIES": "127.0.0.1",
        "workers": 2,
    }
    with ExitStack() as stack:
        url = stack.enter_context(empty_database(postgres.url))
        nodes = [
            Server(tmp_path_factory.mktemp("node"), url, migrates=True, **shared) for _ in range(2)
        ]
        for node in nodes:
            node.launch()
            stack.callback(node.stop)
        for node in nodes:
            node.wait_until_healthy()
        nodes.sort(key=lambda node: "API key" not in node.log.read_text())
        proxy.start(nodes)
        stack.callback(proxy.stop)
        yield proxy, *nodes


def new_key(node, *options):
    return node.command("create_key", "--family", "Home", "--scope", "read_write", *options)


@pytest.fixture
def open_api(cluster):
    proxy, first, _ = cluster
    return partial(proxy.client, "/api/v1", headers={"X-Api-Key": first.printed("API key")})


def test_nodes_that_start_together_make_one_family_and_keep_nothing_themselves(cluster):
    _, first, second = cluster

    assert first.query("SELECT name FROM accounts_family") == [("Home",)]
    assert ["API key" in node.log.read_text() for node in (first, second)] == [True, False]
    assert list(second.folder.iterdir()) == [second.log]


def test_a_write_on_one_is_read_at_once_on_the_other(cluster):
    _, first, second = cluster
    with first.api() as one, second.api(first.printed("API key")) as other:
        for n in range(20):
            writer, reader = (one, other) if n % 2 else (other, one)
            assert f"seen {n}" not in tags_of(reader)
            writer.post("/tags", json={"name": f"seen {n}"}).raise_for_status()
            assert f"seen {n}" in tags_of(reader)


def test_a_revoked_key_stops_on_both(cluster):
    _, first, second = cluster
    key = new_key(first)
    with first.api(key) as one, second.api(key) as other:
        assert [api.get("/tags").status_code for api in (one, other)] == [200, 200]
        second.command("revoke_key", key)
        assert [api.get("/tags").status_code for api in (one, other)] == [401, 401]


def test_a_rate_limit_is_shared(cluster):
    _, first, second = cluster
    key = new_key(first, "--rate-limit", 25)
    with first.api(key) as one, second.api(key) as other, ThreadPoolExecutor(8) as pool:
        statuses = pool.map(lambda api: api.get("/tags").status_code, [one, other] * 20)

        assert sorted(statuses) == [200] * 25 + [429] * 15


def test_a_login_holds_on_both(cluster):
    proxy, first, second = cluster
    with proxy.client(headers={"Origin": proxy.url}) as browser:
        assert first.log_in(browser).headers["Location"] == "/admin/"
        assert {browser.get("/admin/tags/tag/").status_code for _ in range(4)} == {200}
    assert all("GET /admin/tags/tag/ 200" in node.log.read_text() for node in (first, second))


def test_the_proxy_passes_a_large_file_and_leaves_limits_to_us(open_api):
    with open_api() as api:
        assert upload(api, csv_of(300, tag="large", notes="n" * 9_000)).json()["created"] == 300
        assert api.post("/tags", content=b" " * 5_000_000).json()["code"] == "too_large"


@pytest.mark.parametrize("length", [600, 900, 1_400, 2_900, 7_000])
def test_an_answer_that_repeats_a_long_query_fits_the_proxys_buffer(cluster, open_api, length):
    query = {"per_page": 1, "page": 2, "note": "a" * length}
    with open_api() as api, cluster[0].client() as browser:
        api.post("/tags/bulk", json={"tags": [{"name": f"{n} of {length}"} for n in range(3)]})

        assert api.get("/tags", params=query).status_code == 200
        assert browser.get("/admin/", params=query).status_code == 302
        assert browser.get(f"/admin/{'a' * length}").status_code == 302


@pytest.mark.parametrize("host", ["", "Host: 10.0.0.1:8000\r\n"])
def test_a_load_balancer_gets_health_by_any_host_and_nothing_else(cluster, host):
    def status_of(path):
        with socket.create_connection(("127.0.0.1", cluster[1].port), timeout=60) as connection:
            connection.sendall(f"GET {path} HTTP/1.0\r\n{host}\r\n".encode())
            return int(connection.recv(12).split()[1])

    assert (status_of("/healthz"), status_of("/api/v1/me")) == (200, 400)


def test_failed_logins_lock_out_their_own_address_whatever_they_claim(cluster):
    proxy, first, _ = cluster

    def log_in_from(address, password=None):
        transport = httpx.HTTPTransport(verify=proxy.trust, local_address=address)
        headers = {"Origin": proxy.url, "X-Forwarded-For": "127.0.0.3"}
        with proxy.client(transport=transport, headers=headers) as browser:
            return first.log_in(browser, password).status_code

    assert [log_in_from("127.0.0.2", "wrong") for _ in range(5)] == [200] * 4 + [429]
    assert (log_in_from("127.0.0.2"), log_in_from("127.0.0.3")) == (429, 302)


def test_no_header_reaches_the_log(cluster):
    proxy, *nodes = cluster
    with proxy.client(headers={"User-Agent": "telltale"}) as browser:
        browser.get("/admin/login/")
        form = {"csrfmiddlewaretoken": browser.cookies["csrftoken"], "username": "a@example.com"}
        for header in (
            {"Origin": proxy.url},
            {"Origin": "https://telltale.example"},
            {"Referer": "https://telltale.example/"},
            {"Host": "telltale.example"},
        ):
            browser.post("/admin/login/", data=form | {"password": "wrong"}, headers=header)

    log = "".join(node.log.read_text() for node in nodes)
    assert "telltale" not in log
    assert "login failure by 'a@example.com' at 127.0.0.1" in log
    assert (log.count("a request (csrf)"), log.count("a request (DisallowedHost)")) == (2, 1)


def test_sixteen_clients_across_the_nodes_leave_no_error_twin_or_wrong_count(cluster, open_api):
    assert assert_orderly_fight(open_api, rounds=3)["enter"] == 3 * CLIENTS
    assert_sound(cluster[1])


def test_killing_either_node_loses_no_acknowledged_write(cluster, open_api):
    _, *nodes = cluster
    with Writers(open_api) as writers:
        for node in nodes:
            writers.wait_for_more(40)
            node.kill()
            writers.wait_for_more(40)
            node.start()

    # nginx does not send a write twice, so one that was under way is for the client to repeat.
    assert writers.statuses <= {502}
    writers.assert_kept(nodes[0])
    assert_sound(nodes[0])
