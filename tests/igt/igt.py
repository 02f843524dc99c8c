# SPDX-License-Identifier: GPL-2.0-only
"""Run a program of Debian's IGT through box64, and read its results."""

import functools
import os
import re
import subprocess
from pathlib import Path

TOP = Path("/opt/igt")  # see runner/igt.py
X86 = TOP / "amd64/usr"
X86_LIBS = X86 / "lib/x86_64-linux-gnu"
ARM_LIBS = TOP / "arm64/usr/lib/aarch64-linux-gnu"
BOX64 = TOP / "arm64/usr/bin/box64"
PROGRAMS = X86 / "libexec/igt-gpu-tools"

# box64 cannot emulate these. Its native stand-ins for the rest lack symbols.
NATIVE = re.compile(r"ld-|lib(c|dl|glib-2.0|m|pci|pthread|resolv|rt|util)\.so")
RESULT = re.compile(r"^Subtest (\S+): (\w+)", re.MULTILINE)
EXITS = (0, 77, 98)  # of a program that has passed, skipped or failed


def preload(path: Path) -> None:
    """The guest's clock races while it waits for a file of the host's."""
    with path.open("rb", buffering=0) as file, open(os.devnull, "wb") as sink:
        while os.sendfile(sink.fileno(), file.fileno(), None, 1 << 30):
            pass


@functools.cache
def environment() -> dict[str, str]:
    fonts = Path("/tmp/fonts.conf")
    fonts.write_text(f"<fontconfig><dir>{X86}/share/fonts</dir>"
                     "<cachedir>/tmp/fontconfig</cachedir></fontconfig>")
    libraries = list(X86_LIBS.glob("*.so.*"))
    for path in BOX64, *libraries, *ARM_LIBS.glob("*.so.*"):
        if not path.is_symlink():
            preload(path)
    return {
        **os.environ, "PATH": f"{Path(__file__).parent}:{os.environ['PATH']}",
        "BOX64_NOBANNER": "1",
        "BOX64_LD_LIBRARY_PATH": str(X86_LIBS),
        "BOX64_EMULATED_LIBS": ":".join(
            path.name for path in libraries if not NATIVE.match(path.name)),
        "FONTCONFIG_FILE": str(fonts), "IGT_SRANDOM": "1",
        "IGT_DATA_PATH": f"{X86}/share/igt-gpu-tools"}


def call(program: str, *options: str) -> "subprocess.CompletedProcess[str]":
    preload(PROGRAMS / program)
    return subprocess.run(
        [ARM_LIBS / "ld-linux-aarch64.so.1", "--library-path", ARM_LIBS, BOX64,
         PROGRAMS / program, *options], env=environment(), text=True,
        errors="replace", stdout=subprocess.PIPE, stderr=subprocess.STDOUT)


def subtests(program: str) -> list[str]:
    if not (PROGRAMS / program).exists():
        return []
    return call(program, "--list-subtests").stdout.split()


@functools.cache
def version() -> str:
    done = call("core_getversion", "--version")
    if not (match := re.search(r"IGT-Version: (\S+)", done.stdout)):
        raise RuntimeError(f"box64 cannot run this IGT:\n{done.stdout}")
    return match[1]
