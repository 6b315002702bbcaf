"""Python names that an earlier release had. Each still imports, with a `DeprecationWarning`."""

import sys
import warnings
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any

# From an old name to today's. A package stands for every module in it that has no line of its own.
# "module:name" is a class, function or constant, under the name that its module has today.
OLD_NAMES = {
    "config.gateway": "server.gateway",
    "config.bodies": "server.bodies",
    "config.lines": "server.write_queue",
    "config.worker": "server.worker",
    "config.request_log": "server.request_log",
    "config.startup": "server.startup",
    "config.backup": "server.backup",
    "config.management.commands.serve": "server.management.commands.serve",
    "config.management.commands.backup": "server.management.commands.backup",
    "config.management.commands.restore": "server.management.commands.restore",
    "entries.imports": "imports",
    "entries.export": "imports.export",
    "entries.views.imports": "imports.views",
    "entries.serializers.imports": "imports.serializers",
    "entries.admin.imports": "imports.admin.imports",
    "entries.admin.upload": "imports.admin.upload",
    "entries.management.commands.import_entries": "imports.management.commands.import_entries",
    "entries.management.commands.export_entries": "imports.management.commands.export_entries",
    "imports:Result": "imports.importer:Result",
    "imports:import_file": "imports.importer:import_file",
    "imports.importer:Parsed": "imports.parsing.records:Parsed",
    "imports:FIELDS": "imports.options:FIELDS",
    "imports:Options": "imports.options:Options",
    "imports:BadRow": "imports.problems:BadRow",
    "imports:OptionNeeded": "imports.problems:OptionNeeded",
    "entries.receivers:take_import_back": "imports.receivers:take_import_back",
    "accounts.base.models": "accounts.abstract_models",
    "accounts.models.owned": "accounts.abstract_models.owned",
    "accounts.abstract_models.owned:Row": "accounts.abstract_models.querysets:Row",
    "accounts.models.named": "accounts.abstract_models.named",
    "accounts.models.aliased": "accounts.abstract_models.aliased",
    "accounts.views.keyed": "accounts.base.views.keyed",
    "accounts.views.viewsets": "accounts.base.views.viewsets",
    "accounts.admin.actions": "accounts.base.admin.actions",
    "accounts.admin.display": "accounts.base.admin.display",
    "accounts.admin.fields": "accounts.base.admin.fields",
    "accounts.admin.filters": "accounts.base.admin.filters",
    "accounts.admin.forms": "accounts.base.admin.forms",
    "accounts.admin.scoped": "accounts.base.admin.scoped",
    "accounts.admin.trees": "accounts.base.admin.trees",
    "accounts.admin.reach": "accounts.base.admin.access",
    "accounts.views:ScopedViewSet": "accounts.base.views:ScopedViewSet",
    "accounts.serializers:rows_by_id": "accounts.base.serializers:rows_by_id",
    "tags.admin.chips:query_term": "entries.admin.display:query_term",
    "accounts.base.admin.access:Reach": "accounts.base.admin.access:AdminAccess",
    "accounts.base.admin.access:reach_of": "accounts.base.admin.access:admin_access",
    "core.serializers:Shape": "core.serializers:StrictSerializer",
    "core.serializers:Many": "core.serializers:BulkListSerializer",
    "config.pages": "config.page_middleware",
    "config.backup.tables": "server.backup.conversion",
    "entries.query.names": "entries.query.terms",
    "entries.admin.choosing": "entries.admin.filter_form",
    "entries.admin.listing": "entries.admin.changelist",
    "tags.pages": "tags.page_access",
    "entries.admin.filter_form:ChoiceOfEntries": "entries.admin.filter_form:EntryFilterForm",
    "entries.admin.changelist:EntryList": "entries.admin.changelist:EntryChangeList",
    "imports.storing.category_plan": "imports.storing.plans",
    "imports.storing.tag_plan": "imports.storing.plans",
    "server.write_queue:in_line": "server.write_queue:queued",
    "server.bodies:Upload": "server.bodies:IncomingBody",
    "server.gateway:READ_THREADS": "server.threads:READ_THREADS",
    "server.gateway:WRITE_THREADS": "server.threads:WRITE_THREADS",
    "server.gateway:writers": "server.threads:writers",
    "compat.pika.authentication": "compat.pika.base",
    "compat.home_account.csrf": "compat.home_account.base",
    "compat.noko.views.entries:TagEntriesViewSet": (
        "compat.noko.views.entry_lists:TagEntriesViewSet"
    ),
    "compat.pika.base:is_from_another_site": "compat.authentication:is_from_another_site",
    "core.sql:count_in_family": "accounts.abstract_models.lookups:count_in_family",
    "core.filters:TYPO_SIMILARITY": "core.text:TYPO_SIMILARITY",
    "tags.admin.chips:entries_link": "entries.admin.display:entries_link",
    "entries.admin.totals:TotalsForm": "entries.admin.totals.form:TotalsForm",
    "entries.admin.totals:totals_context": "entries.admin.totals.page:totals_context",
    "compat.sure.views.tags": "compat.sure.views",
    "compat.sure.views.categories": "compat.sure.views",
    "compat.sure.views.transactions": "compat.sure.views",
    "compat.sure.views.accounts": "compat.sure.views",
    "compat.sure.views.merchants": "compat.sure.views",
    "compat.sure.views.usage": "compat.sure.views",
    "compat.sure.serializers.base": "compat.sure.serializers",
    "compat.sure.serializers.tags": "compat.sure.serializers",
    "compat.sure.serializers.categories": "compat.sure.serializers",
    "compat.sure.serializers.accounts": "compat.sure.serializers",
    "compat.sure.serializers.transactions": "compat.sure.serializers",
    "compat.sure.serializers.usage": "compat.sure.serializers",
    "compat.noko.serializers.linked": "compat.noko.serializers",
    "compat.noko.serializers.tags": "compat.noko.serializers",
    "compat.noko.serializers.entries": "compat.noko.serializers",
    "compat.schema": "compat.views",
    "compat.routing": "compat.views",
    "accounts.views.me": "accounts.views",
    "entries.admin.links": "entries.admin.display",
    "core.schema.headers": "core.schema.responses",
    "core.schema.security": "core.schema.operations",
    "tags.admin.filters": "tags.admin.tags",
    "compat.home_account.authentication": "compat.home_account.base",
    "tags.serializers.tags": "tags.serializers",
    "tags.serializers.folders": "tags.serializers",
    "tags.serializers.qr": "tags.serializers",
    "tags.views.tags": "tags.views",
    "tags.views.folders": "tags.views",
    "tags.views.qr": "tags.views",
    "tags.views.pages": "tags.views",
}

# Packages that are gone, and stand empty so that the old names below them can be reached.
EMPTIED_PACKAGES = {"entries.management", "entries.management.commands"}
# Modules that were packages. They get an empty `__path__`, for the same reason.
JOINED_PACKAGES = {new for old, new in OLD_NAMES.items() if old.rpartition(".")[0] == new}
MODULES_WITH_OLD_NAMES = {old.partition(":")[0] for old in OLD_NAMES if ":" in old}
MODULES_WITH_OLD_NAMES |= JOINED_PACKAGES


def new_module_name(name: str) -> str | None:
    package = name
    while package:
        if package in OLD_NAMES:
            return OLD_NAMES[package] + name.removeprefix(package)
        package = package.rpartition(".")[0]
    return None


def warn(old: str, new: str) -> None:
    # The frames of the import system are not counted, so this names the importing line.
    message = f"{old} is now {new}".replace(":", ".")
    warnings.warn(message, DeprecationWarning, stacklevel=3)


def offer_old_names(module: ModuleType) -> None:
    def find(name: str) -> Any:
        old = f"{module.__name__}:{name}"
        if old not in OLD_NAMES:
            raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")
        warn(old, OLD_NAMES[old])
        path, _, new_name = OLD_NAMES[old].partition(":")
        return getattr(import_module(path), new_name)

    vars(module)["__getattr__"] = find
    if module.__name__ in JOINED_PACKAGES:
        vars(module).setdefault("__path__", [])


class MovedModuleLoader(Loader):
    """Puts the very same module under its old name, so that patching either one patches both."""

    def exec_module(self, module: ModuleType) -> None:
        new = str(new_module_name(module.__name__))
        sys.modules[module.__name__] = import_module(new)
        warn(module.__name__, new)


class OldNamesLoader(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        offer_old_names(module)


class OldNameFinder(MetaPathFinder):
    def find_spec(self, name: str, path: Any, target: Any = None) -> ModuleSpec | None:
        if new_module_name(name):
            return ModuleSpec(name, MovedModuleLoader())
        if name in EMPTIED_PACKAGES:
            return ModuleSpec(name, None, is_package=True)
        if name in MODULES_WITH_OLD_NAMES and (spec := PathFinder.find_spec(name, path)):
            spec.loader = OldNamesLoader(name, str(spec.origin))
            return spec
        return None


def install() -> None:
    sys.meta_path.insert(0, OldNameFinder())
    for name in MODULES_WITH_OLD_NAMES & sys.modules.keys():
        offer_old_names(sys.modules[name])
