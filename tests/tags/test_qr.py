from io import BytesIO

import pytest
import resvg_py
import zxingcpp
from PIL import Image

from tags.qr import LARGEST, SMALLEST


def picture(reply):
    assert reply.status == 200, reply.body
    data = reply.body
    if reply.headers["Content-Type"] == "image/svg+xml":
        data = bytes(resvg_py.svg_to_bytes(svg_string=data.decode()))
    return Image.open(BytesIO(data)).convert("RGB")


def scan(image):
    return zxingcpp.read_barcode(image).text


@pytest.fixture
def tag(api):
    return api.tag("Box 7")


@pytest.mark.parametrize("format", ["png", "svg"])
@pytest.mark.parametrize("size", [SMALLEST, 333, None, LARGEST])
def test_a_code_is_exactly_its_size_and_scans_to_the_page(api, tag, format, size):
    image = picture(
        api.get(f"/tags/{tag['id']}/qr", format=format, **{"size": size} if size else {})
    )

    assert image.size == (size or 512, size or 512)
    assert scan(image) == f"http://testserver/t/{tag['short_id']}"


@pytest.mark.parametrize("format", ["png", "svg"])
@pytest.mark.parametrize(("color", "background"), [("#1a237e", "FFF59D"), ("ffffff", "#004d40")])
def test_a_code_has_its_two_colours_and_scans(api, tag, format, color, background):
    options = {"format": format, "color": color, "background": background}

    image = picture(api.get(f"/tags/{tag['id']}/qr", **options))

    ink, paper = (tuple(bytes.fromhex(text.lstrip("#"))) for text in (color, background))
    assert {pixel for _, pixel in image.getcolors()} == {ink, paper}
    assert image.getpixel((0, 0)) == paper
    assert scan(image).endswith(tag["short_id"])


@pytest.mark.parametrize("host", ["tags.example.com", "a" * 60 + ".example.com"])
def test_every_small_size_scans_to_the_base_url(settings, anonymous, host):
    settings.BASE_URL = f"https://{host}"

    for size in range(SMALLEST, 140, 3):
        image = picture(anonymous.get("/qr/a7Bx9kQ2mZ.png", size=size))
        assert (image.width, scan(image)) == (size, f"https://{host}/t/a7Bx9kQ2mZ")


def test_a_size_too_small_for_the_address_is_refused(settings, anonymous):
    settings.BASE_URL = "https://" + "abcdefghi." * 32 + "example.com"

    error = anonymous.get("/qr/a7Bx9kQ2mZ.png", size=SMALLEST).expect(422)

    assert error["message"] == "Size must be at least 67 for an address this long"


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *(("size", value) for value in (63, 4097, "big", "")),
        *(("color", value) for value in ("red", "12345", '"/><x', "123456\n", "fefefe")),
        ("background", "##123456"),
        ("format", "gif"),
    ],
)
def test_a_bad_option_is_named(api, tag, name, value):
    assert list(api.get(f"/tags/{tag['id']}/qr", **{name: value}).expect(422)["details"]) == [name]


def test_the_native_route_needs_a_key_of_the_family(api, stranger, anonymous, tag):
    path = f"/tags/{tag['id']}/qr"

    assert api.with_key(scope="read").get(path).headers["Content-Type"] == "image/png"
    assert stranger.get(path).expect(404)["error"] == "Tag not found"
    assert anonymous.get(f"/api/v1{path}").status == 401


@pytest.mark.parametrize("format", ["png", "svg"])
def test_anyone_gets_the_code_of_any_well_formed_id(anonymous, django_assert_num_queries, format):
    with django_assert_num_queries(0):
        reply = anonymous.get(f"/qr/a7Bx9kQ2mZ.{format}")

    assert format in reply.headers["Content-Type"]
    assert scan(picture(reply)) == "http://testserver/t/a7Bx9kQ2mZ"


@pytest.mark.parametrize("name", ["short.png", "1234567890.png", "a7Bx9kQ2mZ.gif", "a7Bx9kQ2mZ"])
def test_a_malformed_name_has_no_code(anonymous, name):
    assert anonymous.get(f"/qr/{name}").status == 404
