# SPDX-License-Identifier: GPL-2.0-only
"""Debian's own kernels and their headers, unpacked in the cache."""

import dataclasses
import shutil
from pathlib import Path

from . import cache, debian, kernels
from .host import CORES, run_long
from .kernels import DEFAULT_SERIES, Kernel

# Debian's architecture: the flavour of its kernel, and how to build for it
ARCHITECTURES = {
    "arm64": ("arm64", kernels.ARM64),
    "armhf": ("armmp", ("ARCH=arm", "CROSS_COMPILE=arm-linux-gnueabihf-")),
    "amd64": ("amd64", ("ARCH=x86", "CROSS_COMPILE=x86_64-linux-gnu-")),
}


def headers_package(archive: debian.Archive, series: str) -> str:
    """The newest package of a series' headers."""
    flavour = ARCHITECTURES[archive.architecture][0]
    # A suite's main kernel has no series in its metapackage's name.
    infix = "6.12-" if series == "6.12" else ""
    return archive.dependency(f"linux-headers-{infix}{flavour}",
                              rf"linux-headers-{series}\.\S+")


def headers(series: str = DEFAULT_SERIES,
            architecture: str = "arm64") -> Kernel:
    """Enough of a kernel of Debian 12 to build modules for it."""
    def fill(path: Path) -> None:
        archive = debian.Archive(architecture)
        package = headers_package(archive, series)
        common = archive.dependency(package, r"linux-headers-\S+-common")
        tools = archive.dependency(package, r"linux-kbuild-\S+")
        archive.unpack([package, common], path)
        debian.Archive(debian.host_architecture()).unpack([tools], path)
        (path / "objects").symlink_to(f"usr/src/{package}")
        (path / "common").symlink_to(f"usr/src/{common}")

    name = f"stock-{series}-{architecture}"
    path = cache.entry(name, fill)
    objects = (path / "objects").resolve()
    # The headers' own Makefile has absolute paths, and BTF needs vmlinux.
    return Kernel(name, ("make", "-C", (path / "common").resolve(),
                         f"O={objects}", *ARCHITECTURES[architecture][1],
                         "CONFIG_DEBUG_INFO_BTF_MODULES="), objects)


def kernel() -> Kernel:
    """Debian's arm64 kernel, to build for and to boot."""
    base = headers()
    release = base.release
    path = cache.entry(f"image-{release}", lambda path: debian.Archive(
        ).unpack([f"linux-image-{release}"], path))
    return dataclasses.replace(
        base, image=path / f"boot/vmlinuz-{release}", stock=True,
        modules=next(path.glob("**/lib/modules")) / release)


def backport_headers(series: str) -> Kernel:
    """Enough of a later Debian's arm64 kernel to build modules for it.

    The tools in its headers package need a newer C library than ours. So
    prepare the source, and take only the list of exported symbols from there.
    """
    tree = kernels.source(series)

    def fill(path: Path) -> None:
        make = kernels.configure(tree, path, kernels.CONFIG)
        run_long(f"Preparing Linux {series}", path / "build.log", *make,
                 f"-j{CORES}", "modules_prepare")
        archive = debian.Archive(suite=kernels.SERIES[series])
        package = headers_package(archive, series)
        (path / "debian").mkdir()
        archive.unpack([package], path / "debian")
        shutil.copy(path / f"debian/usr/src/{package}/Module.symvers", path)
        shutil.rmtree(path / "debian")

    name = (f"prepared-{kernels.version(tree)}-"
            + cache.key(kernels.options(kernels.CONFIG)))
    path = cache.entry(name, fill)
    return Kernel(name, ("make", "-C", path, *kernels.ARM64), path)
