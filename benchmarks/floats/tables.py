"""Write the tables of bounds and allowances in spec/FLOATS.md from the judge's own records.

python -m benchmarks.floats.tables
"""

import re
from pathlib import Path

from matrixpak.judging.floats.allowances import ALLOWANCES, NEARBY, NO_DIGIT
from matrixpak.judging.floats.bounds import BOUNDS

PAGE = Path(__file__).parents[2] / "spec/FLOATS.md"


def table(head, rows):
    lines = ["| " + " | ".join(x.replace("|", "\\|") for x in row) + " |" for row in (head, *rows)]
    return "\n".join([lines[0], "|---" * len(head) + "|", *lines[1:]])


def allowances(rows, verb):
    def cells(row):
        name = f"`{row.id}`" + (" †" if row.is_for_library else "")
        return name, row.sentence[0].upper() + row.sentence[1:], row.method

    return table(("Allowance", verb, "Needed by"), map(cells, rows))


def tables():
    doubts = [NO_DIGIT, NEARBY, *(row for row in ALLOWANCES if row.ratio is None)]
    return {
        "bounds": table(("Operation", "Error", "Bound, in u"), (x[:3] for x in BOUNDS.values())),
        "passes": allowances((row for row in ALLOWANCES if row.ratio), "Passes if"),
        "doubts": allowances(doubts, "Undecidable because"),
    }


def refreshed(text):
    found = tables()
    marked = re.compile(r"(<!-- table: (\w+) -->\n).*?(<!-- end -->)", re.DOTALL)
    return marked.sub(lambda m: f"{m[1]}\n{found[m[2]]}\n\n{m[3]}", text)


if __name__ == "__main__":
    PAGE.write_text(refreshed(PAGE.read_text(encoding="utf-8")), encoding="utf-8")
