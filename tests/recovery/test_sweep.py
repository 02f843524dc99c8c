# SPDX-License-Identifier: GPL-2.0-only
"""A failure at every transfer of each thing that the driver does."""

import collections
import errno
import itertools
import time

from PIL import ImageChops

import harness
from faultcase import BARE, BLINKING, CONTRAST, SETTLE, FaultCase, led
from panelcase import DRAINED, RELATIVES

# The host itself stopped within a byte, or within a uPD16680's STB pulse.
CUT = "^framing: (byte cut off|STB rose inside)"

# A transfer can fail before its first bit, within a byte, or after its last.
ENDS = ((0, 0), (0, 3), (1 << 16, 0))
LONGEST_COMMANDS = 18

BOARDS = {
    "upd16680": ("upd16680", "spi", {**BARE, "glass": (100, 12)}),
    "upd16682a": ("upd16682a", "spi", BARE),
    "upd16686": ("upd16686", "spi", {}),
    "uc1682_s8uc": ("uc1682", "spi-no-cs", BARE),
    "uc1682_s9_packed": ("uc1682", "spi-9bit", {"only_8_bits": True}),
}
MORE_BOARDS = {  # for make soak
    "upd16680_with_reset": ("upd16680", "spi", {}),
    "upd16682a_with_reset": ("upd16682a", "spi", {}),
    "upd16686_bare": ("upd16686", "spi", BARE),
    "upd16686_mono": ("upd16686", "spi", {"props": {"nec,monochrome": True}}),
    "uc1682_s8": ("uc1682", "spi", {}),
    "uc1682_s9": ("uc1682", "spi-9bit", BARE),
}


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


def _add(name, board, what):
    def test(self):
        chip, bus, options = board
        with self.lit(chip, bus, **options) as panel:
            getattr(self, what)(panel)

    setattr(Sweep, f"test_{name}_{what}", test)


for _name, _board in BOARDS.items():
    for _what in ("start_up", "update", "power_off",
                  *("standby", "refresh") * harness.SOAK):
        _add(_name, _board, _what)

for _name, _board in MORE_BOARDS.items() if harness.SOAK else ():
    for _what in "start_up", "update":
        _add(_name, _board, _what)

# The relatives' other sweeps are for make soak.
_FEW = {("st7565r", "power_off"), ("st7567a", "start_up"),
        ("uc1701x", "start_up")}
for _chip, _what in itertools.product(RELATIVES, (
        "start_up", "update", "power_off", "standby", "refresh")):
    if harness.SOAK or (_chip, _what) in _FEW:
        _add(_chip, (_chip, "spi", {} if _chip == "st7565r" else BARE), _what)
