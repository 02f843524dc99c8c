# SPDX-License-Identifier: GPL-2.0-only
"""Debian's own kernels and their headers, unpacked in the cache."""

import dataclasses
import re
import shutil
import tempfile
from pathlib import Path

from . import cache, debian, kernels
from .host import CORES, run, run_long
from .kernels import DEFAULT_SERIES, Kernel

# Debian's architecture: the flavour of its kernel, and how to build for it
ARCHITECTURES = {
    "arm64": ("arm64", kernels.ARM64),
    "armhf": ("armmp", ("ARCH=arm", "CROSS_COMPILE=arm-linux-gnueabihf-")),
    "amd64": ("amd64", ("ARCH=x86", "CROSS_COMPILE=x86_64-linux-gnu-")),
}
# Debian's options that need more tools than we install
NOT_PREPARED = ("DEBUG_INFO_BTF", "MODULE_SIG", "MODVERSIONS", "RUST",
                "SECURITY_LOCKDOWN_LSM")


def headers_package(archive: debian.Archive, series: str,
                    oldest: bool = False) -> str:
    """The newest package of a series' headers, or the oldest that is left.

    The metapackage waits for the signed image. Until then it names headers
    that the archive has dropped.
    """
    flavour = ARCHITECTURES[archive.architecture][0]
    packages = archive.by_age(rf"linux-headers-{re.escape(series)}\.\d+"
                              rf"(\+[\w.+]+|-\d+)*-{flavour}")
    return packages[0 if oldest else -1]


def unpack_image(architecture: str, release: str, into: Path) -> None:
    archive = debian.Archive(architecture)
    archive.unpack(
        archive.by_age(rf"linux-image-{re.escape(release)}(-unsigned)?")[:1],
        into)


def headers(series: str = DEFAULT_SERIES, architecture: str = "arm64",
            oldest: bool = False) -> Kernel:
    """Enough of a kernel of Debian 12 to build modules for it."""
    def fill(path: Path) -> None:
        archive = debian.Archive(architecture)
        package = headers_package(archive, series, oldest)
        common = archive.dependency(package, r"linux-headers-\S+-common")
        tools = archive.dependency(package, r"linux-kbuild-\S+")
        archive.unpack([package, common], path)
        debian.Archive(debian.host_architecture()).unpack([tools], path)
        (path / "objects").symlink_to(f"usr/src/{package}")
        (path / "common").symlink_to(f"usr/src/{common}")

    name = f"stock-{series}-{architecture}" + "-oldest" * oldest
    path = cache.entry(name, fill)
    objects = (path / "objects").resolve()
    # The headers' own Makefile has absolute paths, and BTF needs vmlinux.
    return Kernel(name, ("make", "-C", (path / "common").resolve(),
                         f"O={objects}", *ARCHITECTURES[architecture][1],
                         "CONFIG_DEBUG_INFO_BTF_MODULES="), objects,
                  architecture=architecture)


def kernel(architecture: str = "arm64", series: str = DEFAULT_SERIES,
           oldest: bool = False) -> Kernel:
    """A kernel of Debian 12, to build for and to boot."""
    base = headers(series, architecture, oldest)
    if architecture == "armhf":
        # Modules that are built in prepared() itself would not load.
        tools = prepared(series, architecture).objects
        base = dataclasses.replace(
            base, make=(*base.make, f"MODPOST={tools}/scripts/mod/modpost"))
    release = base.release
    path = cache.entry(f"image-{release}",
                       lambda path: unpack_image(architecture, release, path))
    return dataclasses.replace(
        base, image=path / f"boot/vmlinuz-{release}", stock=True,
        modules=next(path.glob("**/lib/modules")) / release)


def prepared(series: str, architecture: str = "arm64") -> Kernel:
    """Like headers(), where Debian's build tools are of no use to us.

    Those of a later Debian need a newer C library, and Debian's modpost
    misjudges the size of a 32-bit of_device_id. So prepare the source, with
    Debian's configuration and its list of exported symbols.
    """
    tree = kernels.source(series)
    name = (f"prepared-{kernels.version(tree)}-{architecture}"
            + kernels.compiler_suffix())
    make = ("make", "-C", tree, f"O={cache.directory() / name}",
            *ARCHITECTURES[architecture][1])

    def fill(path: Path) -> None:
        archive = debian.Archive(architecture, kernels.SERIES[series])
        package = headers_package(archive, series)
        with tempfile.TemporaryDirectory(dir=path) as scratch:
            archive.unpack([package], Path(scratch))
            for file in ".config", "Module.symvers":
                shutil.copy(Path(scratch, "usr/src", package, file), path)
        run(tree / "scripts/config", "--file", path / ".config",
            *(word for option in NOT_PREPARED for word in ("-d", option)))
        run_long(f"Preparing Linux {series} for {architecture}",
                 path / "build.log", *make, f"-j{CORES}", "olddefconfig",
                 "modules_prepare")

    return Kernel(name, make, cache.entry(name, fill),
                  architecture=architecture)
