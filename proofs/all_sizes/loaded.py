"""Compare the translated source with what Python holds once all of MatrixPak is imported.

The translator reads a few modules. This catches another one that replaces something in them.
"""

import ast
import subprocess
import sys
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from types import CodeType

from proofs.all_sizes.catalogue import translated
from proofs.all_sizes.translator.modules import Module


def differences(root: Path) -> list[str]:
    """In a new process, so that the packages are those under `root`."""
    paths = [str(root), str(root / "spec"), str(Path(__file__).resolve().parents[2])]
    script = f"import sys; sys.path[:0] = sys.argv[1:]; import {__name__} as m; m.report()"
    done = subprocess.run(
        [sys.executable, "-c", script, *paths], capture_output=True, text=True, errors="replace"
    )
    if done.returncode:
        return [f"MatrixPak cannot be imported: {''.join(done.stderr.splitlines()[-1:])}"]
    return done.stdout.splitlines()


def report() -> None:
    program = translated(Path(sys.argv[1]))
    import_module("matrixpak.matrix")
    published = import_module("matrixpak_spec").SCHEMAS
    for module in program.project.modules.values():
        for name in _replaced(module):
            print(f"{module.name}.{name} is not, once imported, what its source says")
    for origin, clauses in program.schemas.items():
        namespace = vars(import_module(origin.module))
        schema = namespace[origin.name]
        read = sorted(clauses, key=lambda clause: clause.kind == "post")
        wanted = [(c.id, c.kind, c.is_convention, namespace[c.function.name]) for c in read]
        found = [(c.id, c.kind, c.convention, c) for c in schema.clauses]
        if found != wanted or published.get(schema.name) is not schema:
            print(
                f"the schema {schema.name} does not have, once imported, the clauses that were read"
            )


def _replaced(module: Module) -> Iterator[str]:
    namespace = vars(import_module(module.name))
    compiled = compile(module.text, module.name, "exec", dont_inherit=True)
    codes = {x.co_name: x for x in compiled.co_consts if isinstance(x, CodeType)}
    yield from (name for name in namespace.keys() - module.origins if not name.startswith("__"))
    for name, origin in module.origins.items():
        held = namespace.get(name)
        if origin.module != module.name:
            if held is not getattr(import_module(origin.module), origin.name):
                yield name
        elif isinstance(source := module.definitions[name], ast.ClassDef):
            methods = [x for x in codes[name].co_consts if isinstance(x, CodeType)]
            members = [x for x in source.body if isinstance(x, ast.FunctionDef)]
            for method in (x.name for x in members if not x.decorator_list):
                if getattr(getattr(held, method, None), "__code__", None) not in methods:
                    yield f"{name}.{method}"
        elif isinstance(source, ast.FunctionDef):
            function = getattr(held, "definition", held) if source.decorator_list else held
            is_same = getattr(function, "__code__", None) == codes[name]
            if not is_same or getattr(function, "__globals__", None) is not namespace:
                yield name
