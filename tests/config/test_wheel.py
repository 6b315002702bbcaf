"""Tagwell installed from a wheel or a git URL, away from the checkout.

Its dependencies are those of this environment.
"""

import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from hatchling.builders.wheel import WheelBuilder

from tests.server import ROOT, Server, empty_database, spawning_by_default


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    return next(WheelBuilder(str(ROOT)).build(directory=str(folder), versions=["standard"]))


def git_url(folder):
    """A repository of the files that git knows of or would add, as they are now."""
    git = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.com", "--git-dir", folder]
    for words in (["init"], ["add", "--all"], ["commit", "--no-gpg-sign", "--message", "All"]):
        subprocess.run([*git, "--work-tree", ROOT, *words], check=True, capture_output=True)
    return f"git+{folder.as_uri()}"


@pytest.fixture(scope="module", params=["wheel, spawning", "git URL"])
def installed(request, wheel, tmp_path_factory):
    site, home = tmp_path_factory.mktemp("site"), tmp_path_factory.mktemp("home")
    offline = ["--no-index", "--no-deps", "--no-compile", "--disable-pip-version-check"]
    command = [sys.executable, "-m", "pip", "install", *offline, "--no-build-isolation"]
    program, source, paths = [site / "bin" / "tagwell"], wheel, [site]
    if request.param == "git URL":
        source = git_url(tmp_path_factory.mktemp("repository"))
    else:
        paths.append(spawning_by_default(tmp_path_factory.mktemp("spawning")))
    subprocess.run([*command, "--target", site, source], check=True)
    env = {"PYTHONPATH": os.pathsep.join(map(str, paths))}
    with (
        empty_database() as url,
        Server(home, url, program=program, cwd=home, workers=1, **env) as server,
    ):
        yield server


def test_the_wheel_holds_every_file_of_its_packages_and_no_test(wheel):
    with zipfile.ZipFile(wheel) as archive:
        held = {Path(name) for name in archive.namelist() if ".dist-info/" not in name}
    packages = {path.parts[0] for path in held}
    files = (path for package in packages for path in (ROOT / package).rglob("*") if path.is_file())

    assert held == {path.relative_to(ROOT) for path in files if "__pycache__" not in path.parts}
    assert "templates" in packages
    assert "tests" not in packages


def test_the_installed_command_serves_the_api(installed):
    with installed.api() as api:
        tag = api.post("/tags", json={"name": "Groceries", "icon": "home"}).json()

        assert api.get(f"/tags/{tag['id']}/qr").content.startswith(b"\x89PNG")


@pytest.mark.parametrize("path", ["/", "/admin/", "/admin/tags/tag/add/", "/api/docs"])
def test_the_installed_command_serves_pages_with_their_styles_and_scripts(installed, path):
    with installed.client() as browser:
        installed.log_in(browser)
        page = browser.get(path).raise_for_status().text
        assets = re.findall(r'"(/static/[^"]+\.(?:css|js))"', page)

        assert any(asset.endswith(".css") for asset in assets) or "<style" in page
        for asset in assets:
            assert browser.get(asset).raise_for_status().content
