# SPDX-License-Identifier: GPL-2.0-only
"""The BU97550's segments: through DRM, as digits, and as symbols."""

import errno
import time

from PIL import Image

from bu97550case import (OUTPUTS, PINS, Bu97550Case, children, digit, digits,
                         keypad, shuffled, write)
from drm_uapi import ATOMIC_ALLOW_MODESET

ALL_PINS = range(1, 71)


def shape(first, segments, names="abcdefg."):
    """The bits of these segments of digit(first)."""
    return {first + names.index(name) for name in segments}


class Segments(Bu97550Case):
    def test_every_duty_with_another_layout_and_host(self):
        for commons, bias, frames, options in (
                (1, 1, 1, {}),
                (3, 3, 2, {"props": {"spi-cpol": True, "spi-cpha": True}}),
                (4, 3, 3, {"only_msb_first": True, "only_8_bits": True}),
                (5, 3, 5, {"left_running": True}),
                (7, 4, 8, {"props": {"spi-max-frequency": 20_000_000}}),
                (8, 4, 2, {"max_transfer": 7})):
            with self.subTest(commons=commons):
                board = self.make(frames=shuffled(commons, frames, commons),
                                  commons=commons, **options)
                self.assert_lit(())
                board.reset_counters()
                card = self.open()
                self.assertEqual(card.size, (len(PINS[commons]), commons))
                bits = self.some_bits(commons, ALL_PINS)
                rest = set(range(1, card.width * commons + 1)) - bits
                for bits in bits, rest:
                    card.show(self.image(bits))
                    self.assert_lit(bits)
                self.assert_state(commons=commons, bias=bias, fl=0, oc=0,
                                  frame_divider=7680, contrast=0)
                self.assertEqual(board.counters().garbage, 0)

    def test_only_changed_frames_are_sent(self):
        board = self.make({**OUTPUTS, **keypad(2)})
        card = self.open()
        bits = self.some_bits()
        card.show(self.image(bits))
        # D1 is an output, and D225 is KS5.
        for change, frames in ((set(), []), ({100}, [1]), ({1, 225}, []),
                               ({40, 280}, [0, 3])):
            before = board.state()
            board.reset_counters()
            bits ^= change
            card.show(self.image(bits))
            after = board.state()
            self.assertEqual([n for n in range(4) if
                              after[f"frame{n}"] != before[f"frame{n}"]],
                             frames)
            self.assertEqual(board.counters().messages, len(frames))
        self.assert_lit(bits - {1, 225})
        self.assert_state(out1_duty=0)

    def test_no_dither_no_console_and_a_test_card(self):
        board = self.make()
        card = self.open()
        for name in "graphics", "dither", "message", "input", "pwm":
            self.assertFalse((board.sysfs / name).exists(), name)
        for grey, bits in (127, ()), (128, range(1, 281)), (0, ()):
            card.show(Image.new("RGB", card.size, (grey,) * 3))
            self.assert_lit(bits)
        write(self.device.debugfs / "test_card", 1)
        self.assert_lit(range(1, 281))

    def test_settings_and_blanking(self):
        board = self.make({"rohm,bias": 2, "rohm,frame-divider": 4608,
                           "rohm,frame-inversion": True, "rohm,contrast": 3})
        self.assert_state(vdd_on=0)
        card = self.open()
        bits = self.some_bits()
        card.show(self.image(bits))
        self.assert_state(bias=2, frame_divider=4608, fl=1, contrast=12)
        self.assertEqual(card.mode.vrefresh, 130)

        card.commit(active=False)
        self.assert_state(vdd_on=0)
        self.set("blank_mode", "standby")
        self.assert_state(vdd_on=1, power_mode="saving", display_on=0)
        card.commit(active=True)
        self.assert_lit(bits)
        self.assertEqual(board.counters().garbage, 0)

    def test_contrast_takes_only_safe_voltages(self):
        # The values of CT, from the table in "Control data functions" 12
        for mv, safe in ((6000, range(15, 4, -1)), (4000, range(15, 6, -1)),
                         (3300, (9, 8)), (3000, ()), (0, ())):
            self.make(vdd_mv=mv or 5000, omit=[] if mv else ["vdd-supply"])
            self.open().show(self.image({40}))
            self.assertEqual(self.get("max_contrast"), f"{len(safe)}\n")
            for value, ct in enumerate([*safe, 0]):
                self.set("contrast", value)
                self.assert_state(contrast=ct)
                if mv and value in (0, len(safe)):
                    self.assertIn(
                        f"LCD voltage: {mv * (40 - ct) // 40} mV",
                        (self.device.debugfs / "settings").read_text())
            self.assert_refused(errno.EINVAL, f"from 0 to {len(safe)}",
                                self.set, "contrast", len(safe) + 1)
            self.assert_state(contrast=0)

    def test_external_clock(self):
        self.make({"clocks": "<&board>", "rohm,frame-divider": 12288},
                  chip_props={"stnlcd,external-clock-hz": 30_000,
                              "#clock-cells": 0})
        card = self.open()
        card.show(self.image({40, 276, 277}))
        self.assert_lit({40, 276})
        self.assert_state(oc=1, external_clock=1)

        card.commit(active=False)
        self.assert_state(power_mode="saving", external_clock=1)
        time.sleep(0.5)
        self.assert_state(vdd_on=0, external_clock=0)
        card.commit(active=True)
        self.assert_lit({40, 276})


class Digits(Bu97550Case):
    def test_messages(self):
        self.make(extra=digits(digit(41), digit(49), digit(57, point=False),
                               digit(101, 14)))
        self.assertEqual(self.get("num_digits"), "4\n")
        for text, bits in (
                ("12.5\n", shape(41, "bc") | shape(49, "abdeg.")
                 | shape(57, "acdfg")),
                (".-", shape(41, ".") | shape(49, "g")),
                ("7..", shape(41, "abc.") | shape(49, ".")),
                ("  .", shape(49, ".")),
                ("  1.", shape(57, "bc") | {115}),
                ("   X.", shape(101, "hjkm.", "abcdef12hijklm.")),
                ("1°", shape(41, "bc") | shape(49, "abfg")),
                ("°.\u00a0\u2212°.", shape(41, "abfg.") | shape(57, "g")
                 | shape(101, "abf12.", "abcdef12hijklm.")),
                ("\n", ())):
            self.set("message", text)
            self.assert_lit(bits)
            self.assertEqual(self.get("message"), text.rstrip("\n") + "\n")
        self.assert_state(vdd_on=0)

        # As Windows saves it, and padded past the last digit
        for text, kept in ("\ufeff1\r\n", "1\n"), ("1" + " " * 99, "1   \n"):
            self.set("message", text)
            self.assert_lit(shape(41, "bc"))
            self.assertEqual(self.get("message"), kept)

        self.set("message", "1")
        for text, message in (("1" * 4001, "at most 4000 bytes"),
                              ("1\n2", "byte 2 is 0x0a"), ("1\0", "printable"),
                              ("1\r2", "printable"), ("1€", "printable")):
            self.assert_refused(errno.EINVAL, message, self.set, "message",
                                text)
        self.assert_lit(shape(41, "bc"))
        self.assertEqual(self.get("message"), "1\n")

    def test_blanking_goes_by_the_state_and_not_by_the_way_to_it(self):
        board = self.make(extra=digits(digit(41)))
        card = self.open()
        card.show(self.image(()))
        self.set("message", "1")
        card.commit(active=False)
        for mode in b"", bytes(card.mode):
            card.atomic({(card.crtc, "MODE_ID"): mode,
                         (card.connector, "CRTC_ID"): card.crtc * bool(mode)},
                        ATOMIC_ALLOW_MODESET)
            self.assert_lit(() if mode else {42, 43})

        # A suspend takes the mode away too.
        board.take_events()
        board.suspend(2)
        self.assertNotIn("picture on", dict(board.take_events()))

    def test_with_the_plane_and_symbols(self):
        half = {"rohm,segments": [0, 50, 51, 0, 0, 0, 0]}
        board = self.make(extra=digits(half, digit(41)) + children(
            "icons", "led", {280: {"default-state": "on"}, 200: {}}))
        bell = self.led(f"{board.sysfs.name}::icon280")
        self.assert_lit({280})
        write(bell.with_name("trigger"), "timer")
        seen = set()
        for _ in range(8):
            time.sleep(0.3)
            seen.add(board.state()["lit"])
        self.assertEqual(seen, {"", "S70/COM4"})
        self.assertEqual(board.counters().power_ons, 1)
        write(bell.with_name("trigger"), "none")
        write(bell, 1)
        time.sleep(0.05)

        self.set("message", "87")
        text = {50, 51} | shape(41, "abc")
        self.assert_lit(text | {280})

        card = self.open()
        plane = {44, 48, 49, 200}
        card.show(self.image(plane))
        self.assert_lit(text | {49, 200, 280})
        write(bell, 0)
        time.sleep(0.05)
        self.set("message", "\n")
        self.assert_lit(plane)

        card.commit(active=False)
        self.set("message", "87")
        write(bell, 1)
        time.sleep(0.05)
        self.assert_lit(())
        card.commit(active=True)
        self.assert_lit(text | {49, 200, 280})

        card.atomic({(card.crtc, "ACTIVE"): 0, (card.crtc, "MODE_ID"): 0,
                     (card.connector, "CRTC_ID"): 0, (card.plane, "FB_ID"): 0,
                     (card.plane, "CRTC_ID"): 0}, ATOMIC_ALLOW_MODESET)
        self.assert_lit(text | {280})
        self.assertEqual(board.counters().garbage, 0)
