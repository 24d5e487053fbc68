"""Released modules and functions that have a new home. Their old names still import, and nothing here uses them."""

import sys
from collections.abc import Mapping
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from pkgutil import resolve_name
from types import ModuleType

MODULES = {
    "solver.allotment": "solver.lowering.allotment",
    "solver.editing.comparing": "solver.editing.differences",
    "solver.formats.saving": "solver.formats.atomic_write",
    "solver.invigilation.reporting": "solver.solving",
    "solver.kernel.twins": "solver.kernel.symmetry",
    "solver.model.plain": "solver.plain",
    "solver.rules.base": "solver.model.rule",
    "solver.rules.fields": "solver.model.fields",
    "solver.rules.references": "solver.model.references",
    "solver.rules.scope": "solver.model.scope",
}
FUNCTIONS = {
    "solver.lowering.problem:lower": "solver.rules.in_force:lower",
    "solver.scoring:score_problem": "solver.scoring:score_measures",
}


class Forwarder(MetaPathFinder, Loader):
    def __init__(self, homes: Mapping[str, str], emptied: tuple[str, ...] = ()) -> None:
        self._homes, self._emptied = homes, emptied

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name in self._emptied:
            return ModuleSpec(name, None, is_package=True)
        return ModuleSpec(name, self) if name in self._homes else None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(self._homes[module.__name__])


def forward() -> None:
    sys.meta_path.insert(0, Forwarder(MODULES))
    for old, new in FUNCTIONS.items():
        module, name = old.split(":")
        setattr(import_module(module), name, resolve_name(new))
