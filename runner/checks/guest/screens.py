# SPDX-License-Identifier: GPL-2.0-only
"""The guest's half of make check-pictures.

Usage: screens.py FILE CHIP.FORMAT... The file has scenes as raw RGB. Beside
it, each CHIP.FORMAT gets the glass of each scene.
"""

import sys
import time
from pathlib import Path

from PIL import Image

import kms
import sim
from simchips import CHIPS, SIZES

WIDTH, HEIGHT = 128, 64
# A chip of each depth, and the width of its glass
GLASS = {chip: min(WIDTH, SIZES[chip][0])
         for chip in ("upd16682a", "upd16686", "uc1682")}
BOARDS = {chip: sim.Board(chip, extra=sim.panel_timing(width, HEIGHT))
          for chip, width in GLASS.items()}
OVERLAY = sim.boot_overlay(*BOARDS.values())
# The model's palette only comes near to evenly spaced greys.
FOUR_GREYS = [85 * (value >> 6) for value in range(256)] * 3


def seen(card: kms.Card, fb: kms.Framebuffer, board: sim.Board,
         scene: Image.Image) -> Image.Image:
    """A narrow glass shows each half in turn, with 40 pixels of the other."""
    width, whole = GLASS[board.chip], Image.new("RGB", scene.size)
    for left in sorted({0, WIDTH - width}):
        fb.draw(scene.crop((left, 0, left + width, HEIGHT)))
        card.commit(fb)
        start = WIDTH // 2 if left else 0
        whole.paste(board.glass().crop((start - left, 0, width, HEIGHT)),
                    (start, 0))
    return whole.point(FOUR_GREYS) if CHIPS[board.chip].greys else whole


def main(source: Path, jobs: list[str]) -> None:
    for board in BOARDS.values():
        board.attach()
    for job in jobs:
        chip, format = job.split(".")
        with (kms.Card(BOARDS[chip].sysfs) as card, source.open("rb") as file,
              source.with_name(job).open("wb") as result):
            fb = card.show(Image.new("RGB", card.size), format)
            time.sleep(1)
            while pixels := file.read(3 * WIDTH * HEIGHT):
                scene = Image.frombytes("RGB", (WIDTH, HEIGHT), pixels)
                result.write(seen(card, fb, BOARDS[chip], scene).tobytes())


if __name__ == "__main__":
    if sys.argv[1] == "--overlays":
        print(OVERLAY)
    else:
        main(Path(sys.argv[1]), sys.argv[2:])
