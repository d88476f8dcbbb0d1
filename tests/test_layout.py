"""Imports run one way."""

import ast
import graphlib
import subprocess
import sys

from harness import ROOT

FOLDERS = {"prmspec": "prmspec", **{name: f"prmspec.{name}" for name in ("reference", "strategies", "spec_tests")}}
MODULES = {
    ".".join([package, *path.relative_to(ROOT / folder).with_suffix("").parts]).removesuffix(".__init__"): path
    for folder, package in FOLDERS.items()
    for path in (ROOT / folder).rglob("*.py")
}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            for alias in node.names:
                yield f"{node.module}.{alias.name}" if f"{node.module}.{alias.name}" in MODULES else node.module


IMPORTS = {name: set(imports(path)) for name, path in MODULES.items()}


def used_by(package):
    used = set().union(*(names for module, names in IMPORTS.items() if f"{module}.".startswith(f"{package}.")))
    return {
        name
        for name in used
        if name.split(".")[0] not in sys.stdlib_module_names and not f"{name}.".startswith(f"{package}.")
    }


def test_there_is_no_cycle():
    assert len(list(graphlib.TopologicalSorter(IMPORTS).static_order())) > len(MODULES)


# Each of these imports only from those before it.
LAYERS = ["reference", "schoolbook", "storage", "interface", "protocol", "builtin", "limits", "strategies", "adapt"]
LAYERS += ["harness", "spec_tests", "reports", "workbench", "toolkit", "audit", "plugin", "cli", "__main__"]


def test_imports_between_folders_run_one_way():
    assert {name.split(".")[1] for name in MODULES if "." in name} == set(LAYERS)
    for i, layer in enumerate(LAYERS):
        ours = {name.split(".")[1] for name in used_by(f"prmspec.{layer}") if name.startswith("prmspec.")}
        assert ours <= set(LAYERS[:i]), layer


def test_each_layer_uses_only_those_below():
    assert {name.split(".")[0] for name in used_by("prmspec.reference")} == {"numpy", "sympy", "conway_polynomials"}
    assert used_by("prmspec.schoolbook") <= {"numpy", "numpy.typing"}
    assert all(name.startswith(("numpy", "prmspec.schoolbook")) for name in used_by("prmspec.spec_tests.oracles"))
    assert used_by("prmspec.audit.claims.recheck") == set()


def test_only_the_strategies_draw():
    """The fixture's one import lets Hypothesis discard an example that was declined."""
    drawing = {module for module, names in IMPORTS.items() if any(name.startswith("hypothesis") for name in names)}
    assert {module for module in drawing if ".strategies" not in module} == {"prmspec.harness.for_users"}


def test_the_test_files_hold_only_properties():
    for path in (ROOT / "spec_tests").glob("test_*.py"):
        assert not any("corpus" in name for name in imports(path))
        for node in ast.parse(path.read_text()).body:
            if isinstance(node, ast.FunctionDef | ast.ClassDef):
                assert (node.name[:5], len(node.decorator_list), bool(ast.get_docstring(node))) == ("test_", 1, True)
                assert any(isinstance(inner, ast.Assert) for inner in ast.walk(node))


def test_adapters_take_only_the_kit_from_us_and_what_confirms_a_defect_takes_nothing():
    def ours(path):
        return {name for name in imports(path) if name.startswith("prmspec")}

    for path in (ROOT / "adapters").glob("*.py"):
        assert ours(path) <= {"prmspec.interface", "prmspec.adapt"}
    for path in (ROOT / "adapters" / "confirm").glob("*.py"):
        assert ours(path) == set()
    assert ours(ROOT / "adapters" / "sage_paper.py") == {"prmspec.interface"}


def test_help_and_the_pytest_plugin_load_nothing_heavy(tmp_path):
    script = (
        "import sys, prmspec.cli, prmspec.plugin; sys.exit(bool({'numpy', 'pydantic', 'sympy'} & sys.modules.keys()))"
    )
    assert subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=False).returncode == 0


def test_inside_the_reference_algebra_comes_first_and_tuned_is_behind_the_seam():
    def folders_used(module):
        return {name.split(".")[2] for name in IMPORTS[module] if name.startswith("prmspec.reference.")}

    for module in MODULES:
        _, _, inside = module.partition("prmspec.reference.")
        assert inside.startswith("tuned") or "tuned" not in folders_used(module), module
        if inside.startswith("algebra"):
            assert folders_used(module) <= {"algebra", "errors", "seam"}, module
        elif inside and not inside.startswith(("beyond", "tuned")):
            assert "beyond" not in folders_used(module), module
