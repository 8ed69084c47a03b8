"""The stub of the compiled module, and the docstrings, against what is there."""

import ast
import inspect
from pathlib import Path

import wavetank
from wavetank import _core


def public(thing):
    return {name for name in vars(thing) if not name.startswith("_")}


def test_the_stub_names_what_the_module_has():
    stub = ast.parse(Path(wavetank.__file__).with_name("_core.pyi").read_text()).body
    named = {node.name: node for node in stub if isinstance(node, ast.FunctionDef | ast.ClassDef)}
    assert set(named) | {"version"} == public(_core)
    for name, node in named.items():
        if isinstance(node, ast.ClassDef):
            methods = {method.name for method in node.body if isinstance(method, ast.FunctionDef)}
            assert methods - {"__init__"} == public(getattr(_core, name)), name


def test_all_that_is_public_has_a_docstring():
    for name in wavetank.__all__:
        thing = getattr(wavetank, name)
        assert thing.__doc__, name
        for member in public(thing):
            value = vars(thing)[member]
            assert not (inspect.isfunction(value) or isinstance(value, property)) or value.__doc__, (name, member)
