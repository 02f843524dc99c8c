# SPDX-License-Identifier: GPL-2.0-only
"""The guest's half of make preview: run a command, and film the glass.

In a guest:  preview.py MODULE DIRECTORY SECONDS COMMAND
On the host: preview.py --names, or --overlays MODULE
"""

import contextlib
import os
import re
import signal
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from PIL import Image, ImageOps

import digitglass
import sim
import simpresets
from demo import digits_board
from simchips import SEGMENTED

FRAME_S = 0.04
SETTLE_S = 1  # for power-on and a frame
FOLDER = "/run/folder"

Frame = tuple[float, Image.Image]


def board_for(name: str) -> sim.Board:
    if name in SEGMENTED:
        return digits_board(name)
    if name in sim.CHIPS:
        return sim.Board(name)
    options = simpresets.board_options(name)
    vendor, chip = options["props"]["compatible"].strip('"').split(",")
    # On some chips the module's maker straps the duty.
    duty = options["props"].get(f"{vendor},duty")
    return sim.Board(chip, chip_props={"stnlcd,duty": duty} if duty else {},
                     **options)


def seen(board: sim.Board) -> Image.Image:
    """The glass as it is mounted: only its own dots, and the right way up."""
    glass = board.glass()
    if board.segments:
        return digitglass.draw(glass)
    if timing := {key: int(value, 0) for key, value in
                  re.findall(r"([\w-]+) = <(\w+)>", board.extra)}:
        x, y = timing.get("hback-porch", 0), timing.get("vback-porch", 0)
        glass = glass.crop((x, y, x + timing["hactive"],
                            y + timing["vactive"]))
    if "flip-horizontal" in board.props:
        glass = ImageOps.mirror(glass)
    if "flip-vertical" in board.props:
        glass = ImageOps.flip(glass)
    # The model's glass is positive. A preset is inverted for one that is not.
    if any(name.endswith(",inverted") for name in board.props):
        glass = ImageOps.invert(glass)
    return glass


def film(board: sim.Board, program: "subprocess.Popen[bytes]",
         seconds: float) -> Iterator[Frame]:
    """Each new picture, and when it came. The last one marks the end."""
    began, end, last = time.monotonic(), seconds, b""
    ended = False
    while (now := time.monotonic() - began) < end:
        if not ended and program.poll() is not None:
            ended, end = True, now + SETTLE_S
        if (dots := board.glass().tobytes()) != last:
            last = dots
            yield now, seen(board)
        time.sleep(FRAME_S)
    yield now, seen(board)


def record(board: sim.Board, work: Path, seconds: float, command: str) -> int:
    """Leave frames named by their times in ms. Returns the exit status."""
    time.sleep(SETTLE_S)
    board.reset_counters()
    board.clear_log()
    with subprocess.Popen(["sh", "-c", command], start_new_session=True,
                          env={**os.environ, "PANEL": str(board.sysfs),
                               "PYTHONPATH": ""}) as program:
        for when, picture in film(board, program, seconds):
            picture.save(work / f"{when * 1000:09.0f}.ppm")
        status, counters, log = program.poll(), board.counters(), board.log()
        with contextlib.suppress(ProcessLookupError):
            os.killpg(program.pid, signal.SIGKILL)

    lost = counters.bytes - sum(len(data) for _, data in log)
    (work / "bytes.txt").write_text("".join(
        [f"# The first {lost} bytes are left out.\n"] * (lost > 0)
        + [f"{kind:7} {data.hex(' ')}\n" for kind, data in log]))
    if status is None:
        print(f"Stopped the command after {seconds:g} s")
    print(f"Sent {counters.bytes} bytes in {counters.transfers} transfers, "
          f"which take {counters.wire_ns / 1e6:.1f} ms on the wire")
    return status or 0


def main(name: str, work: str, seconds: str, command: str) -> None:
    os.mkdir(FOLDER)
    subprocess.run(["busybox", "mount", "-t", "9p", "-o",
                    "trans=virtio,version=9p2000.L,ro,cache=loose", "folder",
                    FOLDER], check=True)
    # The root has few programs of its own, so BusyBox supplies the rest.
    os.mkdir("/run/bin")
    subprocess.run(["busybox", "--install", "-s", "/run/bin"], check=True)
    os.environ["PATH"] += ":/run/bin"
    os.chdir(FOLDER)

    board = board_for(name).attach()
    if not board.bound:
        sys.exit(f"The driver refused {name}")
    status = record(board, Path(work), float(seconds), command)
    Path(work, "status").write_text(str(status))
    for breach in board.breaches():
        print(f"A breach of the datasheet: {breach}")


if __name__ == "__main__":
    if sys.argv[1] == "--names":
        print(*simpresets.names())
        print(*sim.CHIPS)
    elif sys.argv[1] == "--overlays":
        print(sim.boot_overlay(board_for(sys.argv[2])))
    else:
        main(*sys.argv[1:])
