# SPDX-License-Identifier: GPL-2.0-only
"""The memory that binding a device takes, with no framebuffer."""

import mmap
import re
import time
from pathlib import Path

import meters
import rigs
import table
from simchips import CHIPS

MAX_KIB = 160

EVENT = re.compile(r" (?P<kind>\w+): call_site=(?P<caller>.*) ptr=(?P<at>\w+)"
                   r"(?: .*bytes_alloc=(?P<bytes>\d+))?")
MODULES = "|".join({chip.module for chip in CHIPS.values()})
# The last allocates a driver's main structure, with the DRM objects in it.
DRIVER = re.compile(rf"\[(stnlcd|{MODULES}|ssd130x)|__devm_drm_dev_alloc")


def vmalloc_bytes() -> int:
    """All but the stacks of threads, which come and go."""
    return mmap.PAGESIZE * sum(
        int(match[1])
        for line in Path("/proc/vmallocinfo").read_text().splitlines()
        if (match := re.search(r" pages=(\d+)", line))
        and not re.search("copy_process|kernel_clone|dup_task", line))


def row(rig: rigs.Rig) -> list[str]:
    rig.board.unbind()
    time.sleep(1)
    driver, kernel = -vmalloc_bytes(), 0
    with meters.trace("kmalloc", "kfree", "kmem_cache_alloc",
                      "kmem_cache_free") as lines:
        if not rig.board.bind():
            raise SystemExit(f"{rig.name} did not bind again")
        time.sleep(1)  # for what RCU frees
    driver += vmalloc_bytes()

    last = {match["at"]: match for match in map(EVENT.search, lines) if match}
    for match in last.values():
        if DRIVER.search(match["caller"]):
            driver += int(match["bytes"] or 0)
        else:
            kernel += int(match["bytes"] or 0)
    return [rig.name, table.at_most(driver / 1024, MAX_KIB, 1) if rig.ours
            else f"{driver / 1024:.1f}", f"{kernel / 1024:.1f}"]


def memory() -> None:
    table.show("KiB for a device, beside framebuffers",
               ["the driver", "(DRM core, sysfs and debugfs)"],
               [row(rig) for rig in (*rigs.OURS, rigs.SSD130X)])
