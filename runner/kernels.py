# SPDX-License-Identifier: GPL-2.0-only
"""The kernels that we build from source."""

import re
import shutil
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from . import cache, debian
from .host import CORES, RUNNER, Error, Word, run, run_long, say

# Each series that we test, and the Debian suite that has it
SERIES = {"6.1": debian.SUITE, "6.12": debian.SUITE,
          "7.3": "trixie-backports"}
DEFAULT_SERIES = "6.12"
CONFIG = RUNNER / "kernel.config"
KCSAN_CONFIG = RUNNER / "kcsan.config"
ARM64 = ("ARCH=arm64", "CROSS_COMPILE=aarch64-linux-gnu-")


@dataclass(frozen=True)
class Kernel:
    name: str               # of its directory under build/
    make: tuple[Word, ...]  # the command that enters its build system
    objects: Path           # where its .config is
    image: Path = Path()
    modules: Path = Path()  # its own modules are somewhere below
    stock: bool = False
    architecture: str = "arm64"  # by Debian's name

    @property
    def release(self) -> str:
        header = self.objects / "include/generated/utsrelease.h"
        return header.read_text().split('"')[1]


def source(series: str) -> Path:
    """Debian's source tree of a kernel series."""
    if series not in SERIES:
        raise Error(f"KERNEL={series}: choose from {', '.join(SERIES)}, "
                    "or name a source tree with KSRC=")

    def fill(path: Path) -> None:
        package = f"linux-source-{series}"
        debian.Archive(suite=SERIES[series]).unpack([package], path)
        say(f"Unpacking the source of Linux {series}")
        run("tar", "-x", "-I", "xz -T0", "--strip-components=1", "-C", path,
            "--no-same-owner", "-f", path / f"usr/src/{package}.tar.xz")
        for part in "usr/src", "usr/share":
            shutil.rmtree(path / part)

    return cache.entry(f"source-{series}", fill)


def version(tree: Path) -> str:
    """The version of a source tree, as in 6.12.121."""
    try:
        numbers = re.findall(r"^(?:VERSION|PATCHLEVEL|SUBLEVEL) = (\d+)$",
                             (tree / "Makefile").read_text(), re.MULTILINE)
    except (OSError, UnicodeError):
        numbers = []
    if len(numbers) != 3 or not (tree / "arch/arm64/Kconfig").exists():
        raise Error(f"{tree} is not a Linux source tree")
    return ".".join(numbers)


def compiler_suffix() -> str:
    """What keeps a build in the cache apart from another Debian's."""
    major = run("gcc", "-dumpversion").strip()
    return "" if major == "12" else f"-gcc{major}"


def options(config: Path) -> list[str]:
    """The options that a configuration file sets."""
    return re.findall(r"^CONFIG_.*", config.read_text(), re.MULTILINE)


def configure(tree: Path, objects: Path, wanted: Sequence[str],
              changes: Sequence[str] = ()) -> tuple[Word, ...]:
    """Set some options and no others. Return how to run make.

    The changes come after allnoconfig, which with EXPERT would leave out the
    basics.
    """
    make = ("make", "-C", tree, f"O={objects}", *ARM64)
    objects.mkdir(exist_ok=True)
    fragment = objects / "fragment"
    fragment.write_text("".join(f"{line}\n" for line in wanted))
    output = run(*make, f"KCONFIG_ALLCONFIG={fragment}", "allnoconfig")
    if changes:
        with open(objects / ".config", "a") as config:
            print("CONFIG_EXPERT=y", *changes, sep="\n", file=config)
        output += run(*make, "olddefconfig")
    if "unmet direct dependencies" in output:
        raise Error(f"Kconfig cannot satisfy {fragment}:\n{output}")
    return make


def test_kernel(series: str, tree_name: str = "",
                kcsan: bool = False) -> Kernel:
    """A kernel built from kernel.config, from Debian's or the user's tree.

    With kcsan, only the modules that are built for it later are instrumented,
    so the kernel's races with itself are not reported.
    """
    wanted = [line for line in options(CONFIG) if not line.endswith("=n")]
    changes = [line for line in options(CONFIG) if line.endswith("=n")]
    changes += options(KCSAN_CONFIG) if kcsan else []
    words = wanted + changes
    if tree_name:
        tree = Path(tree_name).expanduser().resolve()
        words.append(str(tree))
    else:
        tree = source(series)
    name = f"test-{version(tree)}-{cache.key(words)}{compiler_suffix()}"

    def build(path: Path) -> None:
        make = configure(tree, path, wanted, changes)
        if kcsan:
            if "CONFIG_KCSAN=y" not in options(path / ".config"):
                raise Error(f"Linux {version(tree)} has no KCSAN for arm64 "
                            "with this compiler")
            make += ("KCSAN_SANITIZE=n",)
        run_long(f"Building Linux {version(tree)}", path / "build.log",
                 *make, f"-j{CORES}", "Image", "modules")

    fresh = not (cache.directory() / name / ".complete").exists()
    path = cache.entry(name, build, resume=True)
    if tree_name and not fresh:  # the user may have edited it since
        with cache.locked(path):
            build(path)
    return Kernel(name, ("make", "-C", path, *ARM64), path,
                  path / "arch/arm64/boot/Image", path)
