# SPDX-License-Identifier: GPL-2.0-only
"""What the kernel's console gains from the chip's start line."""

import fcntl
import os
import statistics
import struct
import time
from pathlib import Path

from PIL import Image, ImageChops

import frames
import meters
import rigs
import table
from simchips import CHIPS

LINES = 9
MAX_SHARE = 0.70
FBDEV_EMULATION = Path("/sys/module/drm_kms_helper/parameters/fbdev_emulation")
FBIOPUT_CON2FBMAP = 0x4610
VT_ACTIVATE, VT_WAITACTIVE = 0x5606, 0x5607


def bytes_changed(chip: str, before: Image.Image, after: Image.Image) -> int:
    """The least that a driver must send if it leaves the start line alone."""
    width, height, size = CHIPS[chip].cell
    changed = ImageChops.difference(before, after).convert("L")
    cells = changed.point([0] + [255] * 255).reduce((width, height))
    return size * sum(cells.histogram()[1:])


def give_frame_buffer(rig: rigs.Rig) -> None:
    FBDEV_EMULATION.write_text("1")
    rig.board.unbind()
    rig.board.bind()


def measure(rig: rigs.Rig, number: int) -> tuple[list[object], float]:
    """The first cells of a row, and the instructions."""
    give_frame_buffer(rig)
    columns, rows = (side // frames.GLYPH for side in rig.size)
    text = frames.lines(columns, rows + LINES)
    sent, changed, counts = [], [], []
    with (open(f"/dev/tty{number}", "wb", buffering=0) as tty,
          open(f"/dev/{rig.fbdev}") as fbdev):
        def say(line: str) -> None:
            tty.write(f"\n{line}".encode())
            time.sleep(0.05)

        fcntl.ioctl(fbdev, FBIOPUT_CON2FBMAP,
                    struct.pack("II", number, int(rig.fbdev[2:])))
        fcntl.ioctl(tty, VT_ACTIVATE, number)
        fcntl.ioctl(tty, VT_WAITACTIVE, number)
        time.sleep(1)
        say("\n".join(text[:rows]))
        for line in text[rows:]:
            before = rig.glass()
            counts.append(meters.instructions(rig.board, lambda: say(line))[0])
            sent.append(rig.board.counters().bytes)
            if rig.ours:
                changed.append(bytes_changed(rig.name, before, rig.glass()))
    return ([rig.name, statistics.median_low(sent),
             statistics.median_low(changed) if changed else "-"],
            statistics.median(counts) / (rig.size[0] * rig.size[1]))


def console() -> None:
    # Or the scheduler would decide whether a line takes one commit or two.
    os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(1))
    rows = {rig.name: measure(rig, number) for number, rig
            in enumerate([*rigs.OURS, rigs.SSD130X], 2)}
    share = round(rows[rigs.COMPARED][1] / rows[rigs.SSD130X.name][1], 2)
    table.show("A new line on the console, in the 8x8 font",
               ["bytes sent", "bytes that differ in place",
                "instructions a pixel", "as a share of ssd130x's"],
               [[*cells, f"{count:.1f}", table.at_most(share, MAX_SHARE, 2)
                 if name == rigs.COMPARED else "-"]
                for name, (cells, count) in rows.items()])
