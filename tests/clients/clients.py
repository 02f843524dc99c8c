# SPDX-License-Identifier: GPL-2.0-only
"""make clients: run Debian's programs on the panels, and check the glass.

In a guest:  clients.py BOOT WORDS, for the checks with a word in their names
On the host: clients.py --boots WORDS, for the boots that those checks need
"""

import os
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import bootoptions
import programs
import recipes
import rules
import sim
from stage import BOARDS, OUTPUT, PANEL, Failure, Stage

# The kernel numbers the SPI hosts from the last in the overlay to the first.
OVERLAY = sim.boot_overlay(*reversed(BOARDS))  # which also names them
BOOTS: dict[str, list[str]] = {"plain": [],
                               "options": bootoptions.command_line()}

# No package's scripts have run, so the links to alternatives are missing.
LIBRARIES = "/usr/lib/aarch64-linux-gnu"
ENVIRONMENT = {"XDG_RUNTIME_DIR": "/run/user",
               "PATH": "/usr/sbin:/usr/bin:/run/bin",
               "LD_LIBRARY_PATH": f"{LIBRARIES}/blas:{LIBRARIES}/lapack"}
ALTERNATIVES = {"convert": "convert-im6.q16", "awk": "busybox"}
WRITABLE = ("/etc", "/usr/libexec", "/usr/share/plymouth", "/var")


class Check(NamedTuple):
    boot: str
    name: str
    run: Callable[[Stage], None]
    board: sim.Board = PANEL


def chosen(text: str) -> list[Check]:
    checks = [Check("plain", f"{run.__name__}-{board.chip}", run, board)
              for run in programs.CHECKS for board in BOARDS]
    for boot, module in (("plain", recipes), ("plain", rules),
                         ("options", bootoptions)):
        checks += [Check(boot, f"recipe-{run.__name__}", run)
                   for run in module.CHECKS]
    words = text.replace(",", " ").split() or [""]
    checks = [check for check in checks
              if any(word in check.name for word in words)]
    if not checks:
        sys.exit(f"no check has {' or '.join(words)} in its name")
    return checks


def prepare() -> None:
    """Make the guest's root enough like an installed one."""
    OUTPUT.mkdir(exist_ok=True)
    os.environ.update(ENVIRONMENT)
    os.mkdir(ENVIRONMENT["XDG_RUNTIME_DIR"], 0o700)
    os.mkdir("/run/bin")
    for name, program in ALTERNATIVES.items():
        Path("/run/bin", name).symlink_to(f"/usr/bin/{program}")
    subprocess.run(["modprobe", "overlay"], check=True)
    for path in WRITABLE:
        layer = f"/run/layers{path}"
        os.makedirs(f"{layer}/upper")
        os.makedirs(f"{layer}/work")
        subprocess.run(
            ["busybox", "mount", "-t", "overlay", "overlay", path, "-o",
             f"lowerdir={path},upperdir={layer}/upper,workdir={layer}/work"],
            check=True)
    with open("/etc/passwd", "a") as users, open("/etc/group", "a") as groups:
        print("nobody:x:65534:65534::/:/bin/sh", file=users)
        print("video:x:44:", file=groups)
    for board in BOARDS:
        board.attach()


def passes(check: Check) -> bool:
    try:
        with Stage(check.board, check.name) as stage:
            check.run(stage)
        problems = []
    except (Failure, LookupError, OSError,
            subprocess.SubprocessError) as error:
        problems = [str(error)]
    for board in BOARDS:
        problems += board.take_breaches()
    print(f"FAIL  {check.name}: {'; '.join(problems)} "
          f"(see build/clients/{check.name}.*)" if problems
          else f"ok    {check.name}")
    return not problems


def main(boot: str, words: str) -> bool:
    prepare()
    results = [passes(check) for check in chosen(words) if check.boot == boot]
    print(f"{results.count(True)} passed, {results.count(False)} failed")
    return all(results)


if __name__ == "__main__":
    if sys.argv[1] == "--overlays":
        print(OVERLAY)
    elif sys.argv[1] == "--boots":
        for boot in dict.fromkeys(check.boot for check in chosen(sys.argv[2])):
            print(boot, *(f"--option={word}" for word in BOOTS[boot]))
    else:
        sys.exit(not main(*sys.argv[1:]))
