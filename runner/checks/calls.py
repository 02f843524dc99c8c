# SPDX-License-Identifier: GPL-2.0-only
"""Find C files that call each other in a circle, by their objects' symbols."""

import graphlib
import itertools
from pathlib import Path

from ..host import Error, run, say

# In each of these folders, calls run one way only.
FOLDERS = ("drivers", "simulator")


def circle(folder: Path) -> list[str]:
    """The steps of a circle among the objects in a folder, if there is one."""
    owners: dict[str, str] = {}
    wanted = {}
    # An object whose source is gone is left from an earlier build.
    for source in sorted(folder.rglob("*.c")):
        if source.match("*.mod.c") or not source.with_suffix(".o").exists():
            continue
        name = str(source.relative_to(folder))
        rows = [line.split() for line in
                run("nm", "-gP", source.with_suffix(".o")).splitlines()]
        wanted[name] = [row[0] for row in rows if row[1] == "U"]
        owners |= {row[0]: name for row in rows if row[1] != "U"}
    if not wanted:
        raise Error(f"nothing was built in {folder}")

    uses = {name: {owners[symbol]: symbol for symbol in symbols
                   if symbol in owners} for name, symbols in wanted.items()}
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        return [f"{user} uses {uses[user][owner]} of {owner}"
                for user, owner in itertools.pairwise(error.args[1][::-1])]
    return []


def run_one_way(tree: Path) -> bool:
    """Check the modules that were built in this tree."""
    circles = {folder: circle(tree / folder) for folder in FOLDERS}
    for folder, steps in circles.items():
        say("\n    ".join([f"{'FAIL' if steps else 'ok':4} "
                           f"calls run one way in {folder}", *steps]))
    return not any(circles.values())
