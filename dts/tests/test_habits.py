# SPDX-License-Identifier: GPL-2.0-only
"""A Pi's overlays take fbtft's parameters, and the wiring that is common."""

import itertools
import unittest

from fdt import load
from test_overlays import (CHIP_OVERLAYS, OVERLAYS, PI_4, PI_OS, RASPIOS,
                           board, contents, display, displays, on_pi,
                           parameters)

ALT0, ALT5 = 4, 2
# Each pin's channel and function (BCM2835 ARM Peripherals, 6.2)
PWM_PINS = {12: (0, ALT0), 13: (1, ALT0), 18: (0, ALT5), 19: (1, ALT5)}


def backlight(tree, node):
    return tree.by_phandle(*node.cells("backlight"))


def claimed_pins(tree):
    """The pins in the pinctrl states of the devices that are on."""
    return [pin for _, node in tree.walk()
            if "pinctrl-0" in node.props and node.name != "__symbols__"
            and node.props.get("status", b"okay\0") == b"okay\0"
            for group in map(tree.by_phandle, node.cells("pinctrl-0"))
            if "brcm,pins" in group.props for pin in group.cells("brcm,pins")]


class Fbtft(unittest.TestCase):
    def test_its_parameters_are_ours_by_other_names(self):
        same = {"dc_pin=4": "dc-gpio=4", "reset_pin=4": "reset-gpio=4",
                "led_pin=4": "backlight-gpio=4",
                "rotate=0": "rotation=0", "rotate=90": "rotation=270",
                "rotate=180": "rotation=180", "rotate=270": "rotation=90"}
        for name, (theirs, ours) in itertools.product(CHIP_OVERLAYS,
                                                      same.items()):
            if ours.split("=")[0] in parameters(name):
                with self.subTest(overlay=name, use=theirs):
                    self.assertEqual(contents(on_pi(name, theirs)),
                                     contents(on_pi(name, ours)))

    def test_rgb565_adds_to_the_command_line(self):
        base = board(PI_4, PI_OS + '/ { chosen { bootargs = "quiet"; }; };')
        for uses, words in (([], "quiet"), (["rgb565=off"], "quiet"),
                            (["rgb565"], "quiet stnlcd.fbdev_bpp=16")):
            tree = on_pi("gfx-hat", *uses, tree=load(base))
            self.assertEqual(tree.find("chosen").text("bootargs"), words)


class Backlights(unittest.TestCase):
    def assert_dimmed(self, tree, node, pin):
        light = backlight(tree, node)
        pwm, channel, *_ = light.cells("pwms")
        pins = tree.by_phandle(*light.cells("pinctrl-0"))
        self.assertEqual(tree.by_phandle(pwm).text("status"), "okay")
        self.assertEqual(pins.cells("brcm,pins"), (pin,))
        self.assertEqual((channel, *pins.cells("brcm,function")),
                         PWM_PINS[pin])

    def test_the_pin_chooses_its_channel(self):
        for name, pin in itertools.product(CHIP_OVERLAYS, PWM_PINS):
            tree = on_pi(name, f"backlight-pwm-gpio={pin}")
            self.assert_dimmed(tree, display(tree), pin)

    def test_a_pin_without_pwm_is_refused(self):
        with self.assertRaises(KeyError):
            on_pi("st7565r-spi", "backlight-pwm-gpio=17")

    def test_the_later_kind_wins(self):
        for uses in itertools.permutations(("backlight-gpio=4",
                                            "backlight-pwm-gpio=13")):
            self.assertEqual(contents(on_pi("st7565r-spi", *uses)),
                             contents(on_pi("st7565r-spi", uses[-1])))

    def test_two_panels_each_have_a_channel(self):
        tree = on_pi("mini12864", "backlight-pwm-gpio=12")
        on_pi("mini12864", "cs=1", "backlight-pwm-gpio=13", tree=tree)
        for node, pin in zip(displays(tree).values(), (12, 13), strict=True):
            self.assert_dimmed(tree, node, pin)


class SharedLines(unittest.TestCase):
    def test_two_panels_share_dc_and_reset_with_no_claim_on_a_pin(self):
        for (base, overlays), (name, *uses) in itertools.product(
                ((board(PI_4, PI_OS), RASPIOS), (board(PI_4), OVERLAYS)),
                (["mini12864", "cs=1"], ["uc1682-spi", "cs=1"],
                 ["st7565r-parallel"])):
            with self.subTest(second=name, raspios=overlays is RASPIOS):
                tree = on_pi("mini12864", tree=load(base), overlays=overlays)
                on_pi(name, *uses, tree=tree, overlays=overlays)
                first, second = displays(tree).values()
                for line in "dc-gpios", "reset-gpios":
                    self.assertEqual(first.cells(line), second.cells(line))
                for node in first, second:
                    tree.by_phandle(*node.cells("vdd-supply"))
                claimed = claimed_pins(tree)
                self.assertEqual([claimed.count(pin) for pin in (10, 24, 25)],
                                 [1, 0, 0])
