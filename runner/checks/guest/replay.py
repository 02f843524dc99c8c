# SPDX-License-Identifier: GPL-2.0-only
"""Play a Raspberry Pi's pins to the chips' models, and judge the result.

The argument is the list of jobs that runner/board.py made of the trace. Beside
it are the pictures, and there each glass is left.
"""

import json
import sys
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from PIL import Image, ImageChops

import sim
import simraw
import simtree

PINS = {"cs": simtree.CS, "dc": simtree.DC, "reset": simtree.RESET,
        "wr": simtree.WR, **{f"d{bit}": bit for bit in range(8)}}
HEADER_MV = 3300
BOOST = 3  # all that the NEC chips allow at that voltage
# The trace has no times. So each message and each edge of /RESET gets a pause
# beyond any datasheet's wait, and the model has no timing to complain of.
PAUSE_NS = 2_000_000_000
BATCH = 4096  # steps in one request to the simulator

Job = Mapping[str, Any]
Step = Mapping[str, Any]


def boards(jobs: Iterable[Job]) -> list[sim.Board]:
    return [sim.Board(job["chip"], job["bus"], name=f"sim{index}",
                      driver=False, vdd_mv=HEADER_MV,
                      chip_props={"stnlcd,boost": BOOST})
            for index, job in enumerate(jobs)]


def moves(levels: Mapping[str, int | None]) -> Iterator[str]:
    driven = {PINS[name]: level for name, level in levels.items()
              if level is not None}
    if len(driven) < len(levels):
        yield simraw.release(PINS[name] for name, level in levels.items()
                             if level is None)
    pause = "reset" in levels or levels.get("cs") == 1
    yield simraw.drive(driven, PAUSE_NS if pause else simraw.SLOW_NS)


def play(raw: simraw.Raw, steps: Iterable[Step], core_hz: int) -> None:
    waiting: list[str] = []
    for step in steps:
        if "levels" in step:
            waiting += moves(step["levels"])
        if "data" in step or len(waiting) >= BATCH:
            raw.pins(*waiting)
            waiting = []
        if "data" in step:
            raw.spi(("" if step["deselects"] else "c", bytes(step["data"])),
                    hz=core_hz // step["divider"], mode=step["mode"])
            waiting = [simraw.drive({}, PAUSE_NS)]
    raw.pins(*waiting)


def judge(job: Job, board: sim.Board,
          work: Path) -> Iterator[tuple[bool, str]]:
    """Yield each verdict, and what it is about."""
    raw, steps, done = board.raw, job["steps"], 0
    raw.supply("vdd", True)
    raw.pins(simraw.drive({}, PAUSE_NS))

    for shown in job["pictures"]:
        play(raw, steps[done:shown["begin"]], job["core_hz"])
        board.reset_counters()
        done = shown["end"]
        play(raw, steps[shown["begin"]:done], job["core_hz"])

        stem = f"{job['name']}-{shown['name']}"
        picture = Image.open(work / f"{stem}.png")
        glass = board.glass().crop((0, 0, *picture.size))
        glass.save(work / f"{stem}-glass.png")
        if box := ImageChops.difference(glass, picture).getbbox():
            yield False, f"{shown['name']}: the glass is wrong within {box}"
            continue
        count = board.counters().bytes
        text = f"{shown['name']}: {count} bytes"
        if board.parallel:
            text += f", {shown['writes'] / count:.2f} register writes a byte"
        yield True, text

    # The Pi has shut down. Its lines and its 3.3 V go together.
    play(raw, steps[done:], job["core_hz"])
    raw.pins(simraw.release(PINS.values()))
    raw.supply("vdd", False)
    breaches = board.take_breaches()
    for breach in breaches:
        yield False, f"a breach of the datasheet: {breach}"
    if not breaches:
        yield True, "no breach from power-on to power-off"


def main(path: Path) -> bool:
    jobs, passed = json.loads(path.read_text()), True
    for job, board in zip(jobs, boards(jobs)):
        with board.attach():
            for ok, text in judge(job, board, path.parent):
                print(f"{'ok  ' if ok else 'FAIL'} {job['name']}, {text}")
                passed &= ok
    return passed


if __name__ == "__main__":
    if sys.argv[1].startswith("--overlays="):
        text = Path(sys.argv[1].partition("=")[2]).read_text()
        print(sim.boot_overlay(*boards(json.loads(text))))
    else:
        sys.exit(not main(Path(sys.argv[1])))
