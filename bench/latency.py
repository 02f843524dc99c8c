# SPDX-License-Identifier: GPL-2.0-only
"""The time from a program's call until the last byte has left."""

import contextlib
import functools
import os
import re
import statistics
import time
from collections.abc import Iterator

import console
import cpu
import kms
import meters
import rigs
import table

CALLS = 9
REST_S = 0.05
SPI_HZ = 4_000_000  # the uPD16682A's limit
STAMP = re.compile(r" (\d+\.\d+): spi_message_done")


@contextlib.contextmanager
def frame_buffer(rig: rigs.Rig) -> Iterator[rigs.Prepare]:
    """As Rig.opened(), but by one write() of the whole of /dev/fbN."""
    with open(f"/dev/{rig.fbdev}", "wb", buffering=0) as file:
        (rig.board.sysfs / "graphics" / rig.fbdev / "blank").write_text("0")
        yield lambda image: functools.partial(
            os.pwrite, file.fileno(), kms.pack(image, "XRGB8888"), 0)


def microseconds(rig: rigs.Rig, call: rigs.Commit) -> float:
    """The simulated host takes no time, so its bytes' time is added."""
    time.sleep(REST_S)
    rig.board.reset_counters()
    with meters.trace("spi_message_done") as lines:
        start = time.monotonic()
        call()
        time.sleep(REST_S)
    end = max(float(match[1]) for match in map(STAMP.search, lines) if match)
    counters = rig.board.counters()
    return 1e6 * (end - start - counters.sim_ns / 1e9
                  + 8 * counters.bytes / SPI_HZ)


def row(rig: rigs.Rig) -> list[str]:
    console.give_frame_buffer(rig)
    cells = [rig.name]
    for opened in rig.opened(), frame_buffer(rig):
        with opened as prepare:
            for kind in "bitmap glyph", "raccoon":
                images = cpu.sequence(rig, kind)
                prepare(images[1])()
                time.sleep(1)
                cells.append("{:.0f}".format(statistics.median(
                    microseconds(rig, prepare(images[n % 2]))
                    for n in range(CALLS))))
    return cells


def latency() -> None:
    table.show(f"Microseconds until the last byte has left, at {SPI_HZ} Hz",
               ["commit: glyph", "frame", "write(): glyph", "frame"],
               [row(rigs.TURNED[rigs.COMPARED, 0]), row(rigs.SSD130X)])
