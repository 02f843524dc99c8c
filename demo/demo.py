# SPDX-License-Identifier: GPL-2.0-only
"""The guest's half of make demo: show each scene, and save the glass.

Usage: demo.py DIRECTORY, which has each picture as <chip>-<scene>.rgb
"""

import fcntl
import itertools
import os
import struct
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from PIL import Image

import digitglass
import kms
import sim
from simchips import SIZES

MESSAGES = {"number": "3.14159", "signed": "-12.5 C", "word": "HELLO"}

FBIOPUT_CON2FBMAP = 0x4610
VT_ACTIVATE, VT_WAITACTIVE = 0x5606, 0x5607
HIDE_CURSOR = "\033[?25l"


def digits_node() -> str:
    digits = ""
    for digit in range(digitglass.DIGITS):
        *segments, point = digitglass.wiring(digit)
        digits += sim.node(f"digit@{digit}", {
            "reg": digit, "rohm,segments": segments,
            "rohm,decimal-point": point})
    return sim.node("digits", {"#address-cells": 1, "#size-cells": 0}, digits)


def digits_board(chip: str) -> sim.Board:
    """A segment driver with the made-up glass."""
    if not sim.CHIPS[chip].needs_frames:
        return sim.Board(chip, vdd_mv=sim.CHIPS[chip].supplies["vdd"],
                         extra=digits_node())
    return sim.Board(
        chip, chip_props={"stnlcd,frames": digitglass.FRAMES},
        props={"rohm,commons": digitglass.COMMONS,
               "rohm,frames": digitglass.FRAMES}, extra=digits_node())


def boards() -> list[sim.Board]:
    """One of each chip, as boot_overlay() puts them in the tree."""
    found = [*map(sim.Board, SIZES), digits_board("bu97550")]
    for index, board in enumerate(found):
        board.name = f"sim{index}"
    return found


def settled(board: sim.Board) -> Image.Image:
    time.sleep(1)  # for power-on and a frame; the host skips idle time
    return board.glass()


def pictures(board: sim.Board, work: Path) -> Iterator[str]:
    with kms.Card(board.sysfs) as card:
        for scene in "photo", "text", "text-dark":
            pixels = (work / f"{board.chip}-{scene}.rgb").read_bytes()
            card.show(Image.frombytes("RGB", card.size, pixels))
            yield scene
            if scene == "photo":
                (board.sysfs / "dither").write_text("diffusion")
                yield "photo-diffusion"
                (board.sysfs / "dither").write_text("auto")


def modetest(board: sim.Board) -> Iterator[str]:
    with kms.Card(board.sysfs) as card:
        mode = f"{card.connector}:{card.mode.name.decode()}"
        driver = card.driver()
    with subprocess.Popen(
            ["modetest", "-M", driver, "-D", board.sysfs.name, "-s", mode],
            stdin=subprocess.PIPE, stdout=subprocess.DEVNULL) as program:
        # Once its pattern shows, it waits for a line of input.
        waiting_in = Path(f"/proc/{program.pid}/wchan")
        while "pipe_read" not in waiting_in.read_text():
            if program.poll() is not None:
                sys.exit("modetest failed")
            time.sleep(0.1)
        yield "modetest"


def console(board: sim.Board, number: int) -> Iterator[str]:
    fb, = os.listdir(board.sysfs / "graphics")
    with open(f"/dev/tty{number}", "w") as tty, open(f"/dev/{fb}") as device:
        fcntl.ioctl(device, FBIOPUT_CON2FBMAP,
                    struct.pack("II", number, int(fb[2:])))
        fcntl.ioctl(tty, VT_ACTIVATE, number)
        fcntl.ioctl(tty, VT_WAITACTIVE, number)
        version = os.uname().release.partition("+")[0]
        print(f"{HIDE_CURSOR}# uname -sr\nLinux\n{version}\n"
              f"\033[32m{board.chip}\033[m\n# _", end="", file=tty, flush=True)
        yield "console"


def scenes(board: sim.Board, work: Path, terminal: int) -> Iterator[str]:
    """Show each scene that suits the chip, and yield its name meanwhile."""
    if board.chip in SIZES:
        yield from pictures(board, work)
        yield from modetest(board)
        yield from console(board, terminal)
    else:
        for scene, text in MESSAGES.items():
            (board.sysfs / "message").write_text(text)
            yield scene


def main(work: Path) -> None:
    shots = itertools.count()
    for terminal, board in enumerate(boards(), 2):
        board.attach()
        for scene in scenes(board, work, terminal):
            print(f"  {board.chip}: {scene}")
            settled(board).save(
                work / f"{next(shots):02}-{board.chip}-{scene}.ppm")
        if breaches := board.breaches():
            sys.exit("\n".join(["Breaches of the datasheet:", *breaches]))


if __name__ == "__main__":
    if sys.argv[1] == "--overlays":
        print(sim.boot_overlay(*boards()))
    elif sys.argv[1] == "--sizes":
        print(list(SIZES.items()))
    else:
        main(Path(sys.argv[1]))
