# SPDX-License-Identifier: GPL-2.0-only
"""Put one picture on each chip, with whatever drivers are installed."""

import sys

from PIL import Image, ImageDraw

import kms
import sim
from demo import BOARDS, settled


def check(board: sim.Board) -> None:
    with kms.Card(board.sysfs) as card:
        picture = Image.new("RGB", card.size, "white")
        ImageDraw.Draw(picture).text((1, -2), "DKMS", "black")
        card.show(picture)
        if settled(board).tobytes() != picture.tobytes():
            sys.exit(f"FAIL {board.chip}: the glass is wrong")
    print(f"ok   {board.chip} shows a picture")


if __name__ == "__main__":
    if sys.argv[1:] == ["--overlays"]:
        print(sim.boot_overlay(*BOARDS))
    else:
        for board in BOARDS:
            with board.attach():
                check(board)
