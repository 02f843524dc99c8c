# SPDX-License-Identifier: GPL-2.0-only
"""Checks that compile the modules and boot nothing."""

import re
import shutil
import sys
from pathlib import Path

from .. import cache, kernels, modules, stock
from ..host import BUILD, CORES, TOP, Error, run, run_long, say
from ..kernels import DEFAULT_SERIES, Kernel
from . import calls

IN_TREE = "drivers/gpu/drm/stnlcd"
# Only what Kconfig says that the drivers depend on: it must select the rest.
# EXPERT lets allnoconfig turn off much more, for a short build.
IN_TREE_OPTIONS = ("DRM", "EXPERT", "GPIOLIB", "INPUT", "KUNIT", "MODULES",
                   "PRINTK", "SPI", "SYSFS")
# Our options' value, its meaning, where it lists them, and the kernel's extras
IN_TREE_BUILDS = (
    ("m", "as modules", "modules.order", ("DRM_FBDEV_EMULATION",)),
    ("y", "built in", "modules.builtin", ()))


def without_warnings(kernel: Kernel, variant: str, *flags: str) -> bool:
    """Build, and show whatever any tool has to say."""
    tree = BUILD / (kernel.name + variant)
    with cache.locked(tree):
        modules.link_sources(tree)
        try:
            output = modules.kbuild(kernel, tree, "-k", *flags)
        except Error as error:  # what failed is built again next time
            output = str(error)
        else:
            if output:  # what only warned would not be
                shutil.rmtree(tree)
    say(f"{'FAIL' if output else 'ok':4} {kernel.name}\n{output}".rstrip())
    return not output


def sparse() -> bool:
    """All our C code with sparse, and then the calls between its files."""
    kernel = kernels.test_kernel(DEFAULT_SERIES)
    return (without_warnings(kernel, "-lint", "W=1", "KCFLAGS=-Werror",
                             "STNLCD_SIM=m", "C=1", "CF=-Wsparse-error",
                             "KASAN_SANITIZE=n", "UBSAN_SANITIZE=n")
            and calls.run_one_way(BUILD / f"{kernel.name}-lint"))


def every_kernel() -> bool:
    """The drivers, for each kernel and architecture that we promise.

    The simulator too, wherever a guest may have it. The checks that boot
    these kernels then find their modules built.
    """
    guests = [stock.kernel(), stock.kernel("armhf"),
              stock.kernel(series="6.1"), stock.prepared("7.3")]
    return all([without_warnings(kernel, "", *modules.DEBIAN_FLAGS,
                                 f"STNLCD_SIM={'m' * (kernel in guests)}")
                for kernel in (*guests, stock.headers("6.12", "amd64"))])


def graft(source: Path, tree: Path) -> None:
    """Make a kernel tree with us in it, from links to an untouched one."""
    if not (tree / IN_TREE).exists():
        shutil.rmtree(tree, ignore_errors=True)
        run("cp", "-al", f"{source}/", tree)
        drm = (tree / IN_TREE).parent
        for name, line in (
                ("Kconfig", f'source "{IN_TREE}/Kconfig"'),
                ("Makefile", "obj-$(CONFIG_DRM_STNLCD) += stnlcd/")):
            text = (drm / name).read_text()
            (drm / name).unlink()  # which the other tree shares
            (drm / name).write_text(f"{text}{line}\n")
    modules.link_sources(tree / IN_TREE)


def graft_directory(source: Path) -> Path:
    return cache.directory() / (f"in-tree-{kernels.version(source)}"
                                + kernels.compiler_suffix())


def kunit_tool(series: str) -> bool:
    """Have the kernel's kunit.py run our suites in User Mode Linux."""
    source = kernels.source(series)
    base = graft_directory(source)
    with cache.locked(base):
        base.mkdir(exist_ok=True)
        graft(source, base / "source")
        # Another checkout may have left objects that are newer than our files.
        shutil.rmtree(base / "uml" / IN_TREE, ignore_errors=True)
        say(f"Building Linux {series} for kunit.py")
        output = run(sys.executable, "-B", "tools/testing/kunit/kunit.py",
                     "run", f"--kunitconfig={TOP / 'kunit'}",
                     f"--build_dir={base / 'uml'}", f"--jobs={CORES}",
                     cwd=base / "source")
    say(output.rstrip())
    return True


def in_tree(series: str) -> bool:
    """Link a small kernel with everything as modules, and then built in."""
    source = kernels.source(series)
    base = graft_directory(source)
    tree, objects = base / "source", base / "objects"
    kconfig = (TOP / "Kconfig").read_text()
    ours = re.findall(r"^config (\w+)", kconfig, re.M)
    names = re.findall(r"the module is called (\w+)", kconfig)
    with cache.locked(base):
        base.mkdir(exist_ok=True)
        graft(source, tree)
        for value, how, listing, extras in IN_TREE_BUILDS:
            make = kernels.configure(tree, objects, [
                *(f"CONFIG_{name}=y" for name in IN_TREE_OPTIONS + extras),
                *(f"CONFIG_{name}={value}" for name in ours)])
            log = base / "build.log"
            run_long(f"Building Linux {series} with the drivers {how}", log,
                     *make, f"-j{CORES}", "vmlinux", "modules")
            built = {Path(line).stem for line in
                     (objects / listing).read_text().split()
                     if IN_TREE in line}
            if missing := set(names) - built:
                raise Error(f"not {how}: {', '.join(sorted(missing))}")
            # Each build compiles our files anew, so none hides a warning.
            if re.search("warning", log.read_text(), re.IGNORECASE):
                raise Error(f"the build has warnings: see {log}")
            say(f"ok   {how}: {' '.join(sorted(built))}")
    return True
