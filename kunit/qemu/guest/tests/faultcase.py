# SPDX-License-Identifier: GPL-2.0-only
"""What the tests of faults, power and life cycle share."""

import contextlib
import re
import threading
import time
from pathlib import Path

from PIL import Image

import harness
import kms
import sim
from bu97550case import EXAMPLE, PINS
from panelcase import DOT_MATRIX, DRAINED, Panel, PanelCase, no_console

ALL_CHIPS = (*DOT_MATRIX, "bu97550")

# The longest that a chip must wait between its set-up and its picture
SETTLE = {"upd16680": 0, "upd16682a": 0.15, "upd16686": 0.4, "uc1682": 0}

# A steady icon and one that blinks
ICONS = {"upd16680": (3, 97), "upd16682a": (5, 132), "upd16686": (2, 17)}

# Neither the driver's default nor the chip's
CONTRAST = {"upd16680": 21, "upd16682a": 21, "upd16686": 150, "uc1682": 70,
            "bu97550": 5}

# A small glass saves time. A start-up writes the whole RAM regardless.
GLASS = (24, 16)

# A board with nothing but the bus between the driver and the chip
BARE = {"omit": ["reset-gpios"], "always_on": True}


def per_chip(case):
    """Turn each method called each_x(chip) into one test for each chip."""
    for name, method in list(vars(case).items()):
        for chip in DOT_MATRIX if name.startswith("each_") else ():
            setattr(case, f"test_{name.removeprefix('each_')}_{chip}",
                    lambda self, method=method, chip=chip: method(self, chip))
    return case


def icon_nodes(chip):
    if chip not in ICONS:
        return ""
    steady, blinking = ICONS[chip]
    return sim.node(
        "icons", {"#address-cells": 1, "#size-cells": 0},
        sim.node(f"led@{steady:x}", {"reg": steady, "default-state": "on"})
        + sim.node(f"led@{blinking:x}", {"reg": blinking}))


def wire(chip, bus="spi", glass=GLASS, **options):
    """A board with a backlight, and icons if the chip has them."""
    if chip == "bu97550":
        return sim.Board(chip, vdd_mv=5000, backlight=True, **options,
                         props={"rohm,commons": 4, "rohm,frames": EXAMPLE},
                         chip_props={"stnlcd,frames": EXAMPLE})
    return sim.Board(chip, bus, backlight=True, **options,
                     extra=icon_nodes(chip) + sim.panel_timing(*glass))


class SegmentPanel(Panel):
    def picture(self):
        image = Image.new("L", self.card.size)
        for pin, common in re.findall(r"S(\d+)/COM(\d)",
                                      self.board.state()["lit"]):
            image.putpixel((PINS[image.height].index(int(pin)),
                            int(common) - 1), 255)
        return image.convert("RGB")


@contextlib.contextmanager
def opened(board):
    with kms.Card(board.sysfs) as card:
        kind = SegmentPanel if board.chip == "bu97550" else Panel
        yield kind(board, card, (0, 0))


def led(board, number):
    return Path(f"/sys/class/leds/{board.sysfs.name}::icon{number}")


def said_by_driver(board):
    """The lines that our driver has logged about a board in this test."""
    prefix = f"{board.chip} {board.sysfs.name}: "
    return [line.removeprefix(prefix) for line in harness.kernel_log()
            if line.startswith(prefix) and not re.search(
                r"\[drm\]|SPI transfer failed|setup of GPIO", line)]


@contextlib.contextmanager
def threads(*functions):
    """Run these during the block, wait for them, and raise any error."""
    errors = []

    def run(function):
        try:
            function()
        except Exception as error:
            errors.append(error)

    started = [threading.Thread(target=run, args=(function,), daemon=True)
               for function in functions]
    for thread in started:
        thread.start()
    yield
    for thread in started:
        thread.join()
    if errors:
        raise errors[0]


class FaultCase(PanelCase):
    @contextlib.contextmanager
    def dark(self, *args, **options):
        """A panel on a board from wire(), which nothing has lit yet."""
        with contextlib.ExitStack() as stack:
            with no_console():
                board = stack.enter_context(wire(*args, **options))
            self.assertTrue(board.bound, "the driver did not bind")
            yield stack.enter_context(opened(board))

    @contextlib.contextmanager
    def lit(self, *args, **options):
        """The same with a picture, both icons on, and its own contrast.

        Its .image is in .fb, and .lcd_mv is the voltage that it should have.
        """
        with self.dark(*args, **options) as panel:
            self.light(panel)
            yield panel

    def light(self, panel):
        board = panel.board
        panel.set("contrast", CONTRAST[board.chip])
        if board.chip in ICONS:
            (led(board, ICONS[board.chip][1]) / "trigger").write_text("timer")
        panel.image = panel.noise()
        panel.fb = panel.card.show(panel.image)
        panel.lcd_mv = board.state()["lcd_mv"]

    def draw(self, panel, image):
        panel.image = image
        panel.fb.draw(image)
        panel.card.commit(panel.fb)

    def assert_well(self, panel):
        """The picture, the contrast, the icons and the backlight are right."""
        board, state = panel.board, panel.board.state()
        self.assertEqual(
            (state["showing"], state["backlight"], state["lcd_mv"]),
            (1, 1, panel.lcd_mv))
        if board.chip in DOT_MATRIX:  # the BU97550 counts downwards
            self.assertEqual(state["contrast"], CONTRAST[board.chip])
        self.assertEqual(board.icons(), dict(
            zip(ICONS.get(board.chip, ()), ("on", "blink"))))
        self.assert_shows(panel, panel.image)

    def assert_unseen(self, board):
        """No garbage was on the glass, and no light behind a blank one."""
        counters = board.counters()
        self.assertEqual((counters.garbage, counters.lit_blank), (0, 0))

    def assert_off(self, board):
        state = board.state()
        self.assertEqual((state["showing"], state["backlight"]), (0, 0))
        self.assertEqual(board.icons(), {})
        for supply in board.supplies():
            self.assertEqual(state[f"{supply}_on"], board.always_on, supply)

    def assert_breaches_within(self, board, *allowed):
        """Take the breaches, each of which must match one of these."""
        self.assertEqual(
            [breach for breach in board.take_breaches() if not any(
                re.search(pattern, breach) for pattern in allowed)], [])

    def assert_said_once(self, board, culprit):
        said, = said_by_driver(board)
        self.assertRegex(said, rf"^{culprit} failed \(-\w+\); retrying$")

    def switch_off(self, panel):
        panel.card.commit(active=False)
        time.sleep(DRAINED)
