# SPDX-License-Identifier: GPL-2.0-only
"""Build our modules under build/, and lay them out for modprobe."""

import lzma
import shutil
from collections.abc import Iterable
from pathlib import Path

from . import cache
from .host import BUILD, CORES, TOP, Error, run, say
from .kernels import Kernel

# What Kbuild may read in the checkout, and what a build in place leaves there
SOURCES = ("Kbuild", "Kconfig", "drivers/**/*", "kunit/Kbuild", "kunit/*.[ch]",
           "simulator/Kbuild", "simulator/**/*.[ch]", "scripts/*")
PRODUCTS = (".*", "*.a", "*.gcno", "*.ko", "*.mod", "*.mod.c", "*.o",
            "*.order", "*.symvers")
# For Debian's kernels, so that one build serves both to boot and to find
# warnings. They export nothing of KUnit. Debug information is slow to make.
DEBIAN_FLAGS = ("W=1", "KCFLAGS=-Werror -g0", "CONFIG_DRM_STNLCD_KUNIT_TEST=")


def link_sources(tree: Path, top: Path = TOP,
                 patterns: Iterable[str] = SOURCES) -> None:
    """Mirror the sources with links: before 6.13, M= builds in place."""
    if set(str(tree)) & set(" :"):
        raise Error(f"Kbuild cannot build in {tree}: move the checkout to a "
                    "path with no space or colon")
    for path in list(tree.rglob("*")):
        if path.is_symlink() and not path.exists():
            path.unlink()
    for path in (path for pattern in patterns for path in top.glob(pattern)):
        link = tree / path.relative_to(top)
        if (link.resolve() != path.resolve() and path.is_file()
                and not any(map(path.match, PRODUCTS))):
            link.parent.mkdir(parents=True, exist_ok=True)
            link.unlink(missing_ok=True)
            link.symlink_to(path)


def kbuild(kernel: Kernel, tree: Path, *flags: str) -> str:
    """Build the modules of a directory, and return the warnings."""
    return run(*kernel.make, "-s", f"-j{CORES}", f"M={tree}", *flags,
               "modules").replace(f"{tree}/", "")


def built(tree: Path) -> list[Path]:
    """The modules of the last build in a directory."""
    return [(tree / line).with_suffix(".ko")
            for line in (tree / "modules.order").read_text().splitlines()]


def build(kernel: Kernel, variant: str = "", *flags: str) -> list[Path]:
    """Build the drivers, the simulator and the KUnit suites."""
    tree = BUILD / (kernel.name + variant)
    flags += DEBIAN_FLAGS if kernel.stock else ()
    with cache.locked(tree):
        link_sources(tree)
        say(f"Building the modules for Linux {kernel.release}")
        if warnings := kbuild(kernel, tree, "STNLCD_SIM=m", *flags):
            say(warnings.rstrip())
        return built(tree)


def build_other(kernel: Kernel, directory: Path, *flags: str) -> list[Path]:
    """Build the modules of any directory that has a Kbuild or Makefile."""
    if not directory.is_dir():
        raise Error(f"{directory} is not a directory")
    tree = BUILD / f"{kernel.name}+{directory.name}"
    with cache.locked(tree):
        link_sources(tree, directory, ["**/*"])
        say(f"Building the modules in {directory}")
        if warnings := kbuild(kernel, tree, *flags):
            say(warnings.rstrip())
        return built(tree)


def name_of(module: Path) -> str:
    return module.name.split(".")[0].replace("-", "_")


def contents(module: Path) -> bytes:
    data = module.read_bytes()
    return lzma.decompress(data) if module.suffix == ".xz" else data


def depends(data: bytes) -> list[str]:
    """The names of the modules that a module's file says it needs."""
    field = data.partition(b"\0depends=")[2].partition(b"\0")[0].decode()
    return [name for name in field.replace("-", "_").split(",") if name]


def install(kernel: Kernel, ours: Iterable[Path], wanted: Iterable[str],
            base: Path) -> Path:
    """Make base/lib/modules of our modules and some of the kernel's.

    Of a stock kernel's thousands it takes those wanted, and those that
    others need, so that depmod takes no time.
    """
    theirs = (kernel.modules.rglob("*.ko*") if kernel.stock
              else built(kernel.modules))
    files = {name_of(path): path for path in theirs}
    todo = [name.replace("-", "_") for name in wanted]
    if not kernel.stock:
        todo += files
    for path in ours:
        files[name_of(path)] = path
        todo.append(name_of(path))

    target = base / "lib/modules" / kernel.release
    target.mkdir(parents=True)
    for name in "modules.builtin", "modules.builtin.modinfo":
        shutil.copy(kernel.modules / name, target)
    (target / "modules.order").touch()
    builtin = {name_of(Path(line)) for line in
               (target / "modules.builtin").read_text().splitlines()}
    while todo:
        name = todo.pop()
        if name in builtin or (target / f"{name}.ko").exists():
            continue
        if name not in files:
            raise Error(f"Linux {kernel.release} has no module {name}")
        data = contents(files[name])
        (target / f"{name}.ko").write_bytes(data)
        todo += depends(data)
    run("depmod", "-b", base, kernel.release)
    return target
