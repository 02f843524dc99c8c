# SPDX-License-Identifier: GPL-2.0-only
"""A guest's root with Debian's IGT in /opt/igt, for tests/igt/.

Only sid has IGT's tests, and only for x86, so box64 runs them.
"""

from pathlib import Path

from . import cache, debian, rootfs
from .host import run

SUITE = "sid"
# box64 calls these libraries in place of their x86 builds.
PACKAGES = {"amd64": ["igt-gpu-tools-tests"],
            "arm64": ["libglib2.0-0t64", "libpci3"]}


def root() -> Path:
    base = rootfs.root()

    def fill(path: Path) -> None:
        run("cp", "-al", *base.glob("[!.]*"), path)
        for architecture, packages in PACKAGES.items():
            into = path / "opt/igt" / architecture
            into.mkdir(parents=True)
            debian.Archive(architecture, SUITE).unpack(packages, into,
                                                       dependencies=True)
        # It depends on a C library for x86 too, which it does not use.
        debian.Archive("arm64", SUITE).unpack(["box64"],
                                              path / "opt/igt/arm64")

    words = [base.name, *PACKAGES["amd64"], *PACKAGES["arm64"]]
    return cache.entry(f"igt-{cache.key(words)}", fill)
