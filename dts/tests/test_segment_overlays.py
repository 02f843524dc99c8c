# SPDX-License-Identifier: GPL-2.0-only
"""The segment drivers' overlays put no DC on glass until they are asked to."""

import re
import unittest

import firmware
from fdt import cells, flatten, load, string
from test_overlays import (ALIASES, LEVEL_LOW, LOW, PI_ZERO, board, contents,
                           display, on_pi)
from tools import TOP, compile_overlay, validate

NAMES = "bu97550-spi", "lc75853-spi", "lc75854-spi"


def added(name, *uses):
    """The properties that these parameters add to the display, or change."""
    before = contents(display(on_pi(name)))
    return {key: value
            for key, value in contents(display(on_pi(name, *uses))).items()
            if before.get(key) != value}


def keypad(name, pin=25):
    gpio, = on_pi(name).find("/soc/gpio@7e200000").cells("phandle")
    return {"interrupts-extended": cells(gpio, pin, LEVEL_LOW),
            "sdo-gpios": cells(gpio, pin, LOW),
            "keypad,num-rows": cells(1), "keypad,num-columns": cells(3),
            "linux,keymap": cells(103, 1 << 16 | 108, 2 << 16 | 28)}


def with_example(name):
    """The overlay, with the slashes taken from its example."""
    shared = re.sub(r"(?m)^//(?! SPDX)", "",
                    (TOP / "dts/chips/bu97550.dtsi").read_text())
    source = (TOP / f"dts/chips/{name}.dts").read_text().replace(
        '#include "bu97550.dtsi"', shared)
    return compile_overlay(source.encode())


class Segments(unittest.TestCase):
    maxDiff = None

    def test_by_default_there_is_only_the_bus(self):
        for name in NAMES:
            tree = on_pi(name)
            node = display(tree)
            self.assertEqual(
                contents(node).keys() - {"phandle", "rohm,commons"},
                {"compatible", "reg", "spi-cs-high", "spi-max-frequency",
                 "vdd-supply"}, name)
            vdd = tree.by_phandle(*node.cells("vdd-supply"))
            self.assertEqual(vdd.cells("regulator-max-microvolt"),
                             (3300000 if "bu" in name else 5000000,))
            self.assertEqual(
                added(name, "outputs=0", "keys=off", "wakeup-source=off"), {})

    def test_outputs(self):
        for name in NAMES:
            pwms = {"#pwm-cells": cells(3)} if "bu" in name else {}
            self.assertEqual(added(name, "outputs=3"), {
                "rohm,outputs": cells(3), "gpio-controller": b"",
                "#gpio-cells": cells(2), **pwms})

    def test_each_parameter_of_the_keys_brings_them(self):
        wakes = {"wakeup-source": b""}
        for name in NAMES:
            for uses, expected in (
                    ("keys", keypad(name)),
                    ("sdo-gpio=24", keypad(name, 24)),
                    ("wakeup-source", keypad(name) | wakes),
                    ("sdo-gpio=24,wakeup-source", keypad(name, 24) | wakes),
                    ("wakeup-source,sdo-gpio=24", keypad(name, 24) | wakes),
                    ("sdo-gpio=24,wakeup-source=off", keypad(name, 24))):
                with self.subTest(overlay=name, uses=uses):
                    self.assertEqual(added(name, *uses.split(",")), expected)

    def test_firmware_name(self):
        self.assertEqual(added("bu97550-spi", "firmware-name=meter.txt"),
                         {"firmware-name": string("meter.txt")})

    def test_the_example_with_keys_and_outputs_is_valid(self):
        trees = {"base": board(PI_ZERO, ALIASES)}
        for name in NAMES[:2]:
            tree = load(trees["base"])
            firmware.apply(tree, with_example(name), "outputs=2",
                           "wakeup-source")
            self.assertEqual(len(display(tree).find("digits").children), 3)
            trees[name] = flatten(tree)
        found = validate(trees)
        for name in NAMES[:2]:
            self.assertEqual(found[name] - found["base"], set())
