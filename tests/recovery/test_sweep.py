# SPDX-License-Identifier: GPL-2.0-only
"""A failure at every transfer of each thing that the driver does."""

import collections
import errno
import itertools
import time

from PIL import ImageChops

import harness
from faultcase import BARE, BLINKING, CONTRAST, SETTLE, FaultCase, bare, led
from panelcase import DRAINED
from simchips import DOT_MATRIX, cases

# The host itself stopped within a byte, or within a uPD16680's STB pulse.
CUT = "^framing: (byte cut off|STB rose inside)"

# A transfer can fail before its first bit, within a byte, or after its last.
ENDS = ((0, 0), (0, 3), (1 << 16, 0))
LONGEST_COMMANDS = 18

STEPS = "start_up", "update", "power_off", "standby", "refresh"

# A chip's sweeps are boards, each with a name, a bus, whether it is bare, and
# other options in "board". make test runs the steps in "test", and make soak
# those in "soak", or all. A chip that lists no sweeps gets this one.
USUAL = {"bare": True, "test": ["start_up"]}


class Sweep(FaultCase):
    def fail_once(self, panel, steps, nth, cut):
        """Return the length of the nth transfer, or 0 if there is none."""
        board = panel.board
        prepare, act, check = steps
        try:
            prepare()
            board.reset_counters()
            board.take_events()
            board.fail_transfer(nth, (errno.EIO, errno.ETIMEDOUT)[nth % 2],
                                cut[0], after_bits=cut[1])
            act()
            time.sleep(1 + SETTLE[board.chip])
            board.heal()
            check()
            self.assert_unseen(board)
            self.assert_breaches_within(board, CUT)
        except Exception as error:
            error.add_note(f"transfer {nth}, cut after {cut} bytes and bits")
            raise
        return board.counters().failures and board.state()["failed_length"]

    def sweep(self, panel, *steps):
        """Fail each transfer, and cut it before each byte or argument.

        The short form cuts only the first two transfers of each length.
        """
        seen = collections.Counter()
        for nth in itertools.count(1):
            end, *others = ENDS[nth % 3:] + ENDS[:nth % 3]
            length = self.fail_once(panel, steps, nth, end)
            if not length:
                break
            cuts = [(n, 0) for n in range(1, length)]
            if length > LONGEST_COMMANDS:
                cuts = cuts[:2]  # the phases of the UC1682's pixels
            seen[length] += 1
            if harness.SOAK:
                cuts += others
            elif seen[length] > 2:
                continue
            for cut in cuts:
                self.fail_once(panel, steps, nth, cut)
        self.assertGreater(nth, 1, "nothing was sent")

    def start_up(self, panel):
        self.sweep(panel, lambda: self.switch_off(panel),
                   lambda: panel.card.commit(active=True),
                   lambda: self.assert_well(panel))

    def update(self, panel):
        """A scroll, a narrow patch, the contrast and an icon"""
        board, before = panel.board, panel.image
        after = ImageChops.offset(before, 0, -4)
        after.paste(panel.noise(1, (4, 9)), (8, 2))
        trigger = (led(board, BLINKING[board.chip]) / "trigger"
                   if board.chip in BLINKING else None)

        def change(image, contrast, blinking):
            self.draw(panel, image)
            panel.set("contrast", contrast)
            if trigger:
                trigger.write_text(blinking)
                time.sleep(0.01)

        def check():
            self.assert_well(panel)
            self.assertEqual(board.take_events(), [], "it flickered")

        self.sweep(panel, lambda: change(before, 9, "none"),
                   lambda: change(after, CONTRAST[board.chip], "timer"), check)

    def power_off(self, panel):
        def check():
            time.sleep(DRAINED)
            self.assert_off(panel.board)

        self.sweep(panel, lambda: panel.card.commit(active=True),
                   lambda: panel.card.commit(active=False), check)

    def standby(self, panel):
        def blink():
            panel.card.commit(active=False)
            panel.card.commit(active=True)

        panel.set("blank_mode", "standby")
        self.sweep(panel, lambda: None, blink, lambda: self.assert_well(panel))

    def refresh(self, panel):
        def refresh_once():
            panel.set("refresh_ms", 500)
            panel.set("refresh_ms", 0)

        self.sweep(panel, lambda: time.sleep(1), refresh_once,
                   lambda: self.assert_well(panel))

    def test_gpio_writes(self):
        """Those of the first command on a parallel bus, framed or not"""
        more = [("upd16680", "stb-4"), ("upd16682a", "8080")] * harness.SOAK
        for chip, bus in ("upd16680", "stb"), *more:
            with self.lit(chip, bus, **BARE) as panel:
                if not panel.board.state()["gpio_errors"]:
                    self.skipTest("this kernel hides a failed GPIO write")
                for nth in range(1, 13) if harness.SOAK else range(4, 8):
                    panel.board.fail_transfer(nth)
                    self.assertRaises(OSError, panel.set, "reinit", 1)
                    time.sleep(1 + SETTLE[chip])
                    self.assert_well(panel)
                    self.assert_breaches_within(panel.board, CUT)

    def test_gpio_calls_of_a_read(self):
        """Those that turn the data lines round, in a refresh in standby"""
        for bus in "8080", "6800":
            with self.lit("upd16682a", bus) as panel:
                board = panel.board
                if not board.state()["gpio_errors"]:
                    self.skipTest("this kernel hides a failed GPIO write")
                panel.set("blank_mode", "standby")
                for nth in range(1, 50, 1 if harness.SOAK else 7):
                    panel.card.commit(active=False)
                    time.sleep(0.1)
                    board.fail_transfer(nth)
                    panel.set("refresh_ms", 50)
                    panel.set("refresh_ms", 0)
                    time.sleep(0.1)
                    board.heal()
                    panel.card.commit(active=True)
                    self.assert_well(panel)
                    self.assert_breaches_within(board, CUT)


def _add(chip, sweep, step):
    def test(self):
        with self.lit(chip, sweep.get("bus", ""), **sweep.get("board", {}),
                      **(bare(chip) if sweep.get("bare") else {})) as panel:
            getattr(self, step)(panel)

    name = "_".join(filter(None, ("test", chip, sweep.get("name"), step)))
    setattr(Sweep, name, test)


for _chip in DOT_MATRIX:
    for _sweep in cases("sweeps")[_chip] or [USUAL]:
        for _step in (_sweep.get("soak", STEPS) if harness.SOAK
                      else _sweep.get("test", ())):
            _add(_chip, _sweep, _step)
