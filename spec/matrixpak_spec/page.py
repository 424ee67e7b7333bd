"""Write the reader's page from the Z source: python -m matrixpak_spec.page spec/README.md"""

import sys
from itertools import groupby
from pathlib import Path

from matrixpak_spec import SCHEMAS
from matrixpak_spec.schema import DEFINITION_SIZE, Schema
from matrixpak_spec.zsource import boxes

_HERE = Path(__file__).parent


def _clause_notes(schema: Schema[..., object]) -> str:
    module = schema.clauses[0].definition.__module__.replace(".", "/") + ".py"
    groups = {
        "Preconditions": schema.preconditions,
        "Conventions": [clause for clause in schema.clauses if clause.convention],
        f"Randomised above size {DEFINITION_SIZE}": [c for c in schema.clauses if c.large],
    }
    notes = [
        f"{title}: {', '.join(f'`{clause.id}`' for clause in clauses)}."
        for title, clauses in groups.items()
        if clauses
    ]
    return " ".join([*notes, f"[Python clauses]({module})."])


def render() -> str:
    parts, contents = [], []
    for chapter, members in groupby(boxes(), key=lambda box: box.chapter):
        parts.append(f"## {chapter}")
        links = []
        for box in members:
            schema = SCHEMAS.get(box.name)
            if schema:
                parts.append(f"### {box.name}")
                links.append(f"[{box.name}](#{box.name.lower()})")
            parts += [
                box.prose,
                f"```text\n{box.text()}\n```",
                _clause_notes(schema) if schema else "",
            ]
        contents.append(f"| {chapter} | {', '.join(links)} |")
    frame = (_HERE / "page.md").read_text(encoding="utf-8")
    return (
        frame.replace("{contents}", "\n".join(contents))
        .replace("{chapters}", "\n\n".join(filter(None, parts)))
        .replace("{size}", str(DEFINITION_SIZE))
    )


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(render(), encoding="utf-8")
