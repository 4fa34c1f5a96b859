"""The rules of the layout that import-linter cannot state."""

import ast
import graphlib
import sys
from pathlib import Path

import grimp

ROOT = Path(__file__).parents[1]
PACKAGES = ("calc", "catalog", "exporters", "threadgen")
HEAVY = (
    "exporters.solid.brep_shapes",
    "exporters.solid.step_adopted",
    "exporters.solid.step_solid",
    "threadgen.output.own_shape",
    "threadgen.render.",
    "threadgen.web.app",
    "threadgen.inputs.catalog",
    "threadgen.drawing.compose",
)
"""Our modules that load numpy, the CAD kernel, the web extra, or much that most commands do not need."""


def imports():
    """Each import that runs: its file, the module, and whether it stands in a function."""
    for path in (path for package in PACKAGES for path in (ROOT / package).rglob("*.py")):
        if "threadgen_freecad" in path.parts:  # which runs in FreeCAD, without threadgen
            continue
        tree = ast.parse(path.read_text("utf-8"))
        functions = (node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef))
        put_off = {node for function in functions for node in ast.walk(function)}
        for node in [*tree.body, *put_off]:
            if isinstance(node, ast.Import | ast.ImportFrom):
                module = node.module if isinstance(node, ast.ImportFrom) else node.names[0].name
                yield path.relative_to(ROOT).as_posix(), module, node in put_off


def test_no_module_imports_itself_by_any_route():
    graph = grimp.build_graph(*PACKAGES, cache_dir=None)
    imported = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert len(list(graphlib.TopologicalSorter(imported).static_order())) > 200


def test_an_import_in_a_function_only_puts_off_a_heavy_library():
    light = [
        (path, module)
        for path, module, put_off in imports()
        if put_off
        and module.split(".")[0] in {*PACKAGES, *sys.stdlib_module_names}
        and not module.startswith(HEAVY)
    ]
    assert light == []


def test_only_one_room_imports_the_kernel():
    users = {
        path.rpartition("/")[0] for path, module, _ in imports() if module.startswith(("OCP", "cadquery"))
    }
    assert users == {"threadgen/render/occ"}
