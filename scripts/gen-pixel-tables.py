#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Print drivers/core/pixel/tables.c: the sRGB curve and the blue-noise tile.

The tile comes from Ulichney's void-and-cluster method, worked in integers so
that every machine makes the same one.
"""

import math
import random
from typing import Sequence

import numpy as np
from numpy.typing import NDArray

SIZE = 64       # STNLCD_NOISE_SIZE
WHITE = 65535   # STNLCD_WHITE
SIGMA = 1.5     # of the Gaussian that measures how crowded a place is
SEED = 1


def linear_light(value: int) -> int:
    """Decode an 8-bit sRGB value (IEC 61966-2-1)."""
    v = value / 255
    light = v / 12.92 if v <= 0.04045 else ((v + 0.055) / 1.055) ** 2.4
    return round(light * WHITE)


class Pattern:
    """Dots on a torus, and the crowding that they cause at each place."""

    def __init__(self) -> None:
        distances = [min(i, SIZE - i) for i in range(SIZE)]
        bell = [round(2 ** 24 * math.exp(-d * d / (2 * SIGMA ** 2)))
                for d in distances]
        self.kernel = np.outer(bell, bell).astype(np.int64)
        self.dots = np.zeros(SIZE * SIZE, dtype=bool)
        self.crowding = np.zeros(SIZE * SIZE, dtype=np.int64)

    def toggle(self, place: int) -> None:
        bell = np.roll(self.kernel, divmod(place, SIZE), (0, 1)).ravel()
        self.crowding += -bell if self.dots[place] else bell
        self.dots[place] = not self.dots[place]

    def tightest_cluster(self) -> int:
        return int(np.where(self.dots, self.crowding, -1).argmax())

    def largest_void(self) -> int:
        return int(np.where(self.dots, 2 ** 62, self.crowding).argmin())


def even_pattern(dots: int) -> Pattern:
    """Scatter dots, then move the most crowded one until none gains."""
    pattern = Pattern()
    rng = random.Random(SEED)
    while pattern.dots.sum() < dots:
        pattern.toggle(int(rng.random() * SIZE * SIZE))
    while True:
        cluster = pattern.tightest_cluster()
        pattern.toggle(cluster)
        void = pattern.largest_void()
        pattern.toggle(void)
        if void == cluster:
            return pattern


def blue_noise() -> NDArray[np.int64]:
    """Rank every place; each value of 0 to 255 occurs equally often."""
    first = SIZE * SIZE // 10
    rank = np.zeros(SIZE * SIZE, dtype=np.int64)
    for ranks, pick in ((range(first - 1, -1, -1), Pattern.tightest_cluster),
                        (range(first, SIZE * SIZE), Pattern.largest_void)):
        pattern = even_pattern(first)
        for n in ranks:
            place = pick(pattern)
            pattern.toggle(place)
            rank[place] = n
    return rank * 256 // (SIZE * SIZE)


def print_array(declaration: str, values: Sequence[int], width: int,
                columns: int) -> None:
    print(f"\n{declaration} = {{")
    for i in range(0, len(values), columns):
        row = " ".join(f"{v:#0{width}x}," for v in values[i:i + columns])
        print(f"\t{row}")
    print("};")


def main() -> None:
    print("// SPDX-License-Identifier: GPL-2.0-only\n"
          "/* The sRGB curve and the blue-noise tile, as printed by "
          "scripts/gen-pixel-tables.py. */\n\n"
          '#include "pixel.h"')
    print_array("const u16 stnlcd_srgb_light[256]",
                [linear_light(v) for v in range(256)], 6, 8)
    print_array("const u8 stnlcd_noise[STNLCD_NOISE_SIZE * STNLCD_NOISE_SIZE]",
                blue_noise().tolist(), 4, 15)


if __name__ == "__main__":
    main()
