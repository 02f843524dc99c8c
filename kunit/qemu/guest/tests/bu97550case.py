# SPDX-License-Identifier: GPL-2.0-only
"""What the tests of the BU97550's driver share. The layouts are made up."""

import os
import random
import select
import struct
import time
from pathlib import Path

from PIL import Image

import harness
import kms
import sim
from panelcase import Panel, PanelCase

# "Display data and output pin correspondence": the pins in the order of bits
PINS = {commons: [*range(1, last + 1), 68, 69, 70] for commons, last in
        {1: 67, 3: 67, 4: 67, 5: 66, 7: 64, 8: 63}.items()}
WIDTHS = {"KM": 3, "P": 4, "FL": 1, "DR": 2, "DT": 3, "FC": 4, "OC": 1,
          "SC": 1, "BU": 3, "PG": 9, "PF": 4, "CT": 4,
          **{f"W{n}": 9 for n in range(1, 10)}}

EXAMPLE = ["D1-D72 KM P FL DR DT FC OC SC BU 0000000 000",
           "D73-D144 PG PF CT 0000 001",
           "D145-D212 W1 W2 W3 W4 W5 W6 000 010",
           "D213-D280 W7 W8 W9 000000 011"]

KEY_1 = 2  # the key codes from here on follow KD1 to KD30
SCAN, RELEASE = 0.04, 0.15  # seconds within which a press and a release show
OUTPUTS = {"rohm,outputs": 9, "gpio-controller": True, "#gpio-cells": 2,
           "#pwm-cells": 3}


def shuffled(commons, count, seed):
    """Deal the fields and scraps of the display out to so many frames."""
    rng = random.Random(seed)
    bits = len(PINS[commons]) * commons
    cuts = [0, *sorted(rng.sample(range(1, bits), 12)), bits]
    words = list(WIDTHS.items()) + [
        ("D{}-D{}".format(*rng.sample([low + 1, high], 2)), high - low)
        for low, high in zip(cuts, cuts[1:])]
    rng.shuffle(words)
    frames = []
    for index in range(count):
        names, widths = zip(*words[index::count])
        padding = "".join(rng.choices("01", k=-(sum(widths) + 3) % 8))
        frames.append(" ".join([f"{index:03b}", *names, padding]))
    return frames


def keypad(rows=6, columns=5):
    return {"keypad,num-rows": rows, "keypad,num-columns": columns,
            "linux,keymap": [row << 24 | column << 16
                             | KEY_1 + row * columns + column
                             for row in range(rows)
                             for column in range(columns)]}


def children(name, child, nodes):
    """A node with numbered children, from {reg: properties}."""
    return sim.node(name, {"#address-cells": 1, "#size-cells": 0}, "".join(
        sim.node(f"{child}@{index:x}", {"reg": index, **props})
        for index, props in nodes.items()))


def digit(first, segments=7, point=True):
    """A digit whose segments, and then its point, are consecutive bits."""
    return {"rohm,segments": list(range(first, first + segments)),
            "rohm,decimal-point": first + segments if point else None}


def digits(*each):
    return children("digits", "digit", dict(enumerate(each)))


def write(path, value):
    with open(path, "wb", buffering=0) as file:
        file.write(str(value).encode())


class Pwm:
    """A channel, through sysfs."""

    def __init__(self, board, channel):
        self.chip, = (board.sysfs / "pwm").iterdir()
        self.channel = channel
        write(self.chip / "export", channel)

    def set(self, **values):
        for name, value in values.items():
            write(self.chip / f"pwm{self.channel}" / name, value)

    def get(self, name):
        return (self.chip / f"pwm{self.channel}" / name).read_text().strip()

    def close(self):
        write(self.chip / "unexport", self.channel)


class Bu97550Case(PanelCase):
    def wiring(self, props={}, frames=EXAMPLE, commons=4, chip_props={},
               **options):
        return sim.Board(
            "bu97550", **{"vdd_mv": 5000, **options},
            props={"rohm,commons": commons, "rohm,frames": frames, **props},
            chip_props={"stnlcd,frames": frames, **chip_props})

    def make(self, *args, **options):
        """A bound board in place of the last one."""
        self.doCleanups()
        self.board = self.enterContext(self.wiring(*args, **options))
        self.assertTrue(self.board.bound, harness.kernel_log())
        self.commons = self.board.props["rohm,commons"]
        return self.board

    def open(self):
        self.card = self.enterContext(kms.Card(self.board.sysfs))
        self.device = Panel(self.board, self.card, (0, 0))
        return self.card

    def set(self, name, value):
        write(self.board.sysfs / name, value)

    def get(self, name):
        return (self.board.sysfs / name).read_text()

    def led(self, name):
        return Path(f"/sys/class/leds/{name}/brightness")

    def image(self, bits):
        """The picture in which these display bits are on."""
        image = Image.new("L", (len(PINS[self.commons]), self.commons))
        for bit in bits:
            image.putpixel(divmod(bit - 1, self.commons), 255)
        return image.convert("RGB")

    def some_bits(self, seed=0, pins=range(10, 53)):
        rng = random.Random(seed)
        return {index * self.commons + com + 1
                for index, pin in enumerate(PINS[self.commons])
                for com in range(self.commons)
                if pin in pins and rng.random() < 0.5}

    def assert_lit(self, bits):
        places = (divmod(bit - 1, self.commons) for bit in bits)
        self.assertEqual(set(self.board.state()["lit"].split()),
                         {f"S{PINS[self.commons][x]}/COM{y + 1}"
                          for x, y in places})

    def assert_state(self, **values):
        state = self.board.state()
        self.assertEqual({key: state[key] for key in values}, values)

    def assert_refused(self, number, message, action, *args, **values):
        harness.forget_kernel_log()
        with self.assertRaises(OSError) as caught:
            action(*args, **values)
        self.assertEqual(caught.exception.errno, number)
        self.assertIn(message, "\n".join(harness.kernel_log()))

    def event_path(self):
        event, = self.board.sysfs.glob("input/input*/event*")
        return f"/dev/input/{event.name}"

    def listen(self):
        self.events = os.open(self.event_path(), os.O_RDONLY)
        self.addCleanup(os.close, self.events)

    def key_events(self):
        """Since the last call: n for a press of key n, -n for its release."""
        found = []
        while select.select([self.events], [], [], 0)[0]:
            found += [(code - KEY_1 + 1) * (1 if value else -1)
                      for _, _, kind, code, value in struct.iter_unpack(
                          "qqHHi", os.read(self.events, 24 * 64)) if kind == 1]
        return found

    def hold(self, *keys):
        """Make these the keys that are down, and wait for that to show."""
        self.board.control(f"keys {sum(1 << key - 1 for key in keys)}")
        time.sleep(2 * SCAN if keys else RELEASE)

    def assert_keys_work(self):
        self.hold(30)
        self.hold()
        self.assertEqual(self.key_events(), [30, -30])
