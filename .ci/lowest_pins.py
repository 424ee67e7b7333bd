"""Print pins for pip: the lowest version that pyproject.toml allows of all that a user installs."""

import re
import sys
import tomllib
from pathlib import Path

# The other extras are tools for work on MatrixPak, or have exact versions.
EXTRAS = ("xlsx", "mat")

settings = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8"))
project = settings["project"]
for requirement in (
    *settings["build-system"]["requires"],
    *project["dependencies"],
    *(x for extra in EXTRAS for x in project["optional-dependencies"][extra]),
):
    if not (bound := re.fullmatch(r"([\w.-]+)>=([\d.]+)(?:,<[\d.]+)?", requirement)):
        sys.exit(f"pyproject.toml must give {requirement} a lowest version, as NAME>=VERSION")
    print(f"{bound[1]}=={bound[2]}")
