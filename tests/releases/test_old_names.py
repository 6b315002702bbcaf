"""Python names that a release had still import."""

import importlib
import sys

import pytest

from config.old_names import OLD_NAMES


def load(name):
    path, _, attribute = name.partition(":")
    module = importlib.import_module(path)
    return getattr(module, attribute) if attribute else module


@pytest.mark.parametrize("old", OLD_NAMES)
def test_an_old_name_gives_the_same_object_with_a_warning(old):
    if ":" not in old:
        sys.modules.pop(old, None)

    with pytest.warns(DeprecationWarning, match=" is now "):
        found = load(old)

    assert found is load(OLD_NAMES[old])


@pytest.mark.parametrize(
    "name",
    [
        "views:FamilyViewSet",
        "views:KeyedView",
        "views:ReadOnlyFamilyViewSet",
        "serializers:RowSerializer",
    ],
)
def test_a_base_class_is_still_where_it_was_released(name):
    assert load(f"accounts.{name}") is load(f"accounts.base.{name}")


def test_a_module_moves_with_its_package_and_the_warning_names_the_caller():
    sys.modules.pop("entries.imports.options", None)

    with pytest.warns(DeprecationWarning, match=" is now ") as warned:
        from entries.imports.options import Options

    assert Options.__module__ == "imports.options"
    assert {warning.filename for warning in warned} == {__file__}


def test_a_name_that_never_was_is_an_import_error():
    with pytest.raises(ImportError):
        importlib.import_module("entries.imports.nothing")
    with pytest.raises(ImportError):
        from core.serializers import Nothing  # noqa: F401
