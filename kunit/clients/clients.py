# SPDX-License-Identifier: GPL-2.0-only
"""make clients: run Debian's programs on the panels, and check the glass.

Usage: clients.py [WORD...], for only the checks with a word in their names
"""

import os
import shutil
import subprocess
import sys

import programs
import sim
from stage import OUTPUT, Failure, Stage

BOARDS = [sim.Board(chip) for chip in
          ("upd16680", "upd16682a", "upd16686", "uc1682")]
OVERLAY = sim.boot_overlay(*BOARDS)  # which also names them
PROGRAMS = (programs.modetest, programs.drm_info, programs.fbi,
            programs.weston, programs.xorg, programs.mpv)

# No package's scripts have run, so the links to alternatives are missing.
LIBRARIES = "/usr/lib/aarch64-linux-gnu"
ENVIRONMENT = {"XDG_RUNTIME_DIR": "/run/user",
               "LD_LIBRARY_PATH": f"{LIBRARIES}/blas:{LIBRARIES}/lapack"}


def main(words: list[str]) -> bool:
    shutil.rmtree(OUTPUT, ignore_errors=True)
    OUTPUT.mkdir()
    os.environ.update(ENVIRONMENT)
    os.mkdir(ENVIRONMENT["XDG_RUNTIME_DIR"], 0o700)
    for board in BOARDS:
        board.attach()

    results = []
    for program in PROGRAMS:
        for board in BOARDS:
            name = f"{program.__name__}-{board.chip}"
            if words and not any(word in name for word in words):
                continue
            try:
                program(Stage(board, name))
                problems = []
            except (Failure, OSError, subprocess.SubprocessError) as error:
                problems = [str(error)]
            problems += board.take_breaches()
            results.append(not problems)
            print(f"FAIL  {name}: {'; '.join(problems)} "
                  f"(see build/clients/{name}.*)" if problems
                  else f"ok    {name}")

    if not results:
        sys.exit(f"no check has {' or '.join(words)} in its name")
    print(f"{results.count(True)} passed, {results.count(False)} failed")
    return all(results)


if __name__ == "__main__":
    if sys.argv[1:] == ["--overlays"]:
        print(OVERLAY)
    else:
        sys.exit(not main(" ".join(sys.argv[1:]).replace(",", " ").split()))
