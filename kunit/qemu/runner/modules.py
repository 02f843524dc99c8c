# SPDX-License-Identifier: GPL-2.0-only
"""Build our modules under build/, and lay them out for modprobe."""

import lzma
import shutil
from collections.abc import Iterable
from pathlib import Path

from . import cache
from .host import BUILD, CORES, TOP, Error, run, say
from .kernels import Kernel


def sources() -> list[Path]:
    """What Kbuild may read, relative to the checkout."""
    found = [TOP / "Kbuild", TOP / "kunit/Kbuild", *TOP.glob("kunit/*.[ch]")]
    for name in "drivers", "kunit/sim", "scripts":
        found += (TOP / name).rglob("*")
    products = (".o", ".ko", ".mod", ".mod.c", ".order", ".a", ".gcno")
    return [path.relative_to(TOP) for path in found
            if path.is_file() and not path.name.startswith(".")
            and not path.name.endswith(products)]


def link_sources(tree: Path) -> None:
    """Mirror the sources with links: before 6.13, M= builds in place."""
    for path in list(tree.rglob("*")):
        if path.is_symlink() and not path.exists():
            path.unlink()
    for name in sources():
        link = tree / name
        if not link.is_symlink():
            link.parent.mkdir(parents=True, exist_ok=True)
            link.unlink(missing_ok=True)
            link.symlink_to(TOP / name)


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
    with cache.locked(tree):
        link_sources(tree)
        say(f"Building the modules for Linux {kernel.release}")
        if warnings := kbuild(kernel, tree, "STNLCD_SIM=m", *flags):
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
