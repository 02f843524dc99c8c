# SPDX-License-Identifier: GPL-2.0-only
"""All that can be done to a panel, at once and on two CPUs.

Each round lets a few kinds of user loose, each in a thread, and then judges
what they left. Few, since a reset in one would mend what others got wrong.
A test's name is its seed. That fixes each user's steps, but not their order.
"""

import itertools
import os
import random
import time
from pathlib import Path

import harness
import kms
from faultcase import (CONTRAST, ICONS, SETTLE, FaultCase, Panel,
                       SegmentPanel, led, threads, varied_bus, wire)
from mixusers import UNBLANK, Users
from simchips import CHIPS, DOT_MATRIX, TYPICAL, cases

GLASS = (64, 24)  # two pages of /dev/fbN
ROUNDS = 18 if harness.SOAK else 6
STEPS = 6
# Each round has one of these pairs of upsets, in turn.
UPSETS = ((), ("rebind",), ("fault",), ("suspend",), ("fault", "suspend"),
          ("fault", "rebind", "suspend"))

# The host itself stopped within a byte, an STB pulse or a frame.
CUT = "^framing: (byte cut off|STB rose inside|a write of|key read of)"
# A suspend or an unbind cuts the supplies even if the bus is dead. If the
# lines come back after its last try, the reset stops the chip too late.
FORCED_OFF = "^power-off: |^unpowered: lines .* high|^wait: VDD cut 0 ms"

# The BU97550 stands for the segment chips. make soak takes every chip, on its
# usual bus unless it lists others.
BOARDS = [(chip, varied_bus(chip)) for chip in (*TYPICAL, "bu97550")]
if harness.SOAK:
    BOARDS += [(chip, bus) for chip, listed in cases("mix_buses").items()
               for bus in listed or CHIPS[chip].buses[:1]]


@harness.needs(cpus=2)
class Mix(FaultCase):
    def setUp(self):
        self.assertEqual(os.cpu_count(), 2)
        # A suspend turns back once the devices are asleep, so needs no alarm.
        Path("/sys/power/pm_test").write_text("platform")
        Path("/sys/module/suspend/parameters/pm_test_delay").write_text("0")
        Path("/sys/power/sync_on_suspend").write_text("0")
        # The console is white on black, and has no cursor.
        Path("/dev/tty1").write_text("\033[?25l\033[1;37m")

    def let_loose(self, users, kinds, rng):
        def user(kind, rng):
            def run():
                for _ in range(2 if kind in ("rebind", "suspend") else STEPS):
                    time.sleep(rng.choice((0, 0, 0.001, 0.02, 0.2)))
                    try:
                        getattr(users, kind)(rng)
                    except OSError:
                        if kind == "rebind" or "rebind" not in kinds:
                            raise

            return run

        with threads(*(user(kind, random.Random(rng.random()))
                       for kind in kinds)):
            pass

    def judge(self, users, rng, seconds):
        """Light the panel, with as little new drawing as can be."""
        board = users.board
        panel = (Panel if board.chip in DOT_MATRIX else SegmentPanel)(
            board, users, (0, 0))
        panel.set("refresh_ms", 0)
        if "partial_display" in users.settings:
            panel.set("partial_display", "off")
        if users.debugfs("test_card").read_text().strip() != "0":
            users.debugfs("test_card").write_text("0")

        if not users.card and board.chip not in DOT_MATRIX:
            users.open_card(rng)
        if card := users.card:
            card.commit(active=True)
            expected = users.pictures[card.properties(card.plane)["FB_ID"]]
        else:
            users.blank(rng, [UNBLANK])
            expected = users.fbdev_picture()
        time.sleep(seconds)

        state = board.state()
        self.assertEqual((state["showing"], state["backlight"]), (1, 1))
        self.assert_shows(panel, expected)
        self.assert_unseen(board)
        if board.chip in DOT_MATRIX:  # the BU97550 counts downwards
            self.assertEqual(state["contrast"], int(panel.get("contrast")))
        lit = [n for n in ICONS.get(board.chip, ())
               if int((led(board, n) / "brightness").read_text())]
        self.assertEqual(list(board.icons()), lit)

    def mix(self, chip, bus):
        rng = random.Random(self.id())
        # Transfers that sleep let more happen in their midst.
        board = self.enterContext(wire(chip, bus, GLASS, wire_time=True))
        with kms.Card(board.sysfs) as card:
            users = Users(board, card.size)
        self.addCleanup(users.close)
        others = ["setting", "test_card", "crc", "refresh"]
        others += ["icon"] * (chip in ICONS)
        if chip in DOT_MATRIX:
            others += "store", "write", "console", "blank"

        for number, upsets in zip(range(ROUNDS), itertools.cycle(UPSETS)):
            kinds = ["commit", *rng.sample(others, 4), *upsets]
            try:
                self.let_loose(users, kinds, rng)
                if "rebind" in kinds:
                    users.close_card()
                if "rebind" in kinds or not number:
                    (board.sysfs / "contrast").write_text(str(CONTRAST[chip]))
                self.judge(users, rng,
                           1 + SETTLE[chip] if "fault" in kinds else 0.15)
                self.assert_breaches_within(
                    board, *[CUT] * ("fault" in upsets),
                    *[FORCED_OFF] * (len(upsets) > 1))
            except Exception as error:
                error.add_note(f"in round {number}, of {' '.join(kinds)}")
                raise
        board.unbind()
        self.assert_off(board)


for _chip, _bus in BOARDS:
    setattr(Mix, f"test_{_chip}_{_bus.replace('-', '_')}",
            lambda self, chip=_chip, bus=_bus: self.mix(chip, bus))
