"""mutmut's mutants of a source file, as changes to the functions that are already loaded."""

import ast
import difflib
import importlib
import inspect
import tempfile
from contextlib import chdir
from pathlib import Path
from types import FunctionType
from typing import NamedTuple


class Mutant(NamedTuple):
    function: FunctionType
    written: ast.FunctionDef
    """The function as it stands in its file. ``original`` is mutmut's copy of it."""
    original: ast.FunctionDef
    mutated: ast.FunctionDef

    def apply(self):
        """Change the function in place, so that every reference to it sees the change."""
        source = ast.unparse(self.mutated)
        scope = dict(self.function.__globals__)
        if "." in self.function.__qualname__:  # super() compiles only inside a class
            exec("class Owner:\n " + source.replace("\n", "\n "), scope)
            scope = vars(scope["Owner"])
        else:
            exec(source, scope)
        for part in ("__code__", "__defaults__", "__kwdefaults__"):
            setattr(self.function, part, getattr(scope[self.mutated.name], part))

    def lines(self):
        """The lines of the innermost statement that is changed."""
        versions = (_statements(node) for node in (self.written, self.original, self.mutated))
        changed = [s for s, a, b in zip(*versions, strict=True) if ast.dump(a) != ast.dump(b)][-1]
        file = self.function.__code__.co_filename
        return [(file, line) for line in range(changed.lineno, changed.end_lineno + 1)]

    def __str__(self):
        bodies = (
            ast.unparse(node).replace(node.name, self.function.__name__).splitlines()
            for node in (self.original, self.mutated)
        )
        _, _, *lines = difflib.unified_diff(*bodies, n=0)
        change = (f"  {line[0]} {line[1:].strip()}" for line in lines if line[0] != "@")
        return "\n".join([f"{self.function.__module__}.{self.function.__qualname__}", *change])


def mutants_of(path, module_name):
    module = importlib.import_module(module_name)
    source = ast.parse(path.read_text("utf-8"))
    written = [node for node in ast.walk(source) if isinstance(node, ast.FunctionDef)]
    at_line = {min(n.lineno for n in [f, *f.decorator_list]): f for f in written}
    tree = _with_mutants(path)
    owners = [(module, tree)]
    owners += [(getattr(module, n.name), n) for n in tree.body if isinstance(n, ast.ClassDef)]
    for owner, body in owners:
        functions = {n.name: n for n in body.body if isinstance(n, ast.FunctionDef)}
        for mangled, node in functions.items():
            stem, _, number = mangled.rpartition("__mutmut_")
            if stem and number.isdigit():
                name = stem.rpartition("ǁ")[2] if "ǁ" in stem else stem.removeprefix("x_")
                original = functions[f"{stem}__mutmut_orig"]
                function = _undecorated(vars(owner)[name])
                yield Mutant(function, at_line[function.__code__.co_firstlineno], original, node)


def _statements(function):
    return [node for node in ast.walk(function) if isinstance(node, ast.stmt)]


def _with_mutants(path):
    """The file with mutmut's numbered copies of each function."""
    from mutmut.mutation.file_mutation import mutate_file_contents

    tree = ast.parse(path.read_text("utf-8"))
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef):
            node.decorator_list = []  # mutmut would skip the function
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        Path("src").mkdir()  # all that mutmut needs to take its default settings
        return ast.parse(mutate_file_contents(path.name, ast.unparse(tree)).code)


def _undecorated(member):
    """The plain function inside a property, a cached property or any other wrapper."""
    return inspect.unwrap(getattr(member, "fget", None) or getattr(member, "func", member))
