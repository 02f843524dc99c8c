# SPDX-License-Identifier: GPL-2.0-only
"""The examples for other boards fit Debian's trees, on the manual's pins."""

import re
import tempfile
import unittest
from pathlib import Path

from fdt import load
from test_overlays import BONE, OVERLAYS, MergeCase, board, contents, display
from tools import TOP, run

ADD_LABELS = TOP / "dts/common/add-labels"
BANANA = "arm/allwinner/sun8i-h2-plus-bananapi-m2-zero.dts"

# The board, and what its tree calls the pins of D/C and reset
EXAMPLES = {
    "example-boneblack": (BONE, "P9_23", "P9_12"),
    "example-bananapi-m2-zero": (BANANA, "CON2-P18", "CON2-P22"),
    "example-radxa-zero-3w": ("arm64/rockchip/rk3566-radxa-zero-3w.dts",
                              "pin-18 [GPIO3_B2]", "pin-22 [GPIO3_C1]"),
}


def line(tree, name):
    """The board's name for one of the display's lines, and its flags."""
    phandle, *place, flags = display(tree).cells(name)
    bank, pin = (0, *place)[-2:]  # Allwinner's cells have a bank of 32.
    names = tree.by_phandle(phandle).text("gpio-line-names").split("\0")
    return names[32 * bank + pin], flags


def merged(name, blob, *labels):
    with tempfile.NamedTemporaryFile() as base:
        Path(base.name).write_bytes(blob)
        if labels:
            run(ADD_LABELS, base.name, *labels)
        return run("fdtoverlay", "-i", base.name, "-o", "-", OVERLAYS[name])


class Examples(MergeCase):
    def assert_wired(self, blob, dc, reset):
        tree = load(blob)
        self.assertEqual(line(tree, "dc-gpios"), (dc, 0))
        self.assertEqual(line(tree, "reset-gpios"), (reset, 1))
        vdd = tree.by_phandle(*display(tree).cells("vdd-supply"))
        self.assertEqual(vdd.cells("regulator-max-microvolt"), (3300000,))
        phandles = [value for key, value in contents(tree).items()
                    if key.endswith("/phandle")]
        self.assertEqual(len(phandles), len(set(phandles)))

    def test_a_tree_with_labels(self):
        for name, (source, *pins) in EXAMPLES.items():
            with self.subTest(name):
                self.assert_wired(merged(name, board(source)), *pins)

    def test_a_tree_without_labels_as_debian_builds_it(self):
        for name, (source, *pins) in EXAMPLES.items():
            with self.subTest(name):
                base = board(source, labels=False)
                blob = merged(name, base,
                              *TOP.glob(f"dts/boards/*/{name}.labels"))
                self.assert_wired(blob, *pins)
                self.assert_no_new_findings(base, {name: blob})

    def test_each_is_tested_and_in_the_manual(self):
        page = (TOP / "Documentation/boards.rst").read_text()
        names = {name for name in OVERLAYS if name.startswith("example-")}
        self.assertEqual(names, EXAMPLES.keys())
        self.assertEqual(names, set(re.findall(r"``(example-[\w-]+)``", page)))


class AddLabels(unittest.TestCase):
    def add(self, text):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        tree, labels = folder / "a board.dtb", folder / "labels"
        tree.write_bytes(board(BANANA, labels=False))
        labels.write_bytes(text)
        run(ADD_LABELS, tree, labels)
        return load(tree.read_bytes())

    def test_a_list_may_come_from_any_editor(self):
        tree = self.add(b"# mine\r\n\r\n  bus\t/soc/spi@1c68000 # SPI0\r\n"
                        b"vdd /vcc3v3")
        self.assertEqual(tree.find("__symbols__").props, {
            "bus": b"/soc/spi@1c68000\0", "vdd": b"/vcc3v3\0"})

    def test_a_wrong_path_is_named(self):
        with self.assertRaisesRegex(AssertionError, '"/spi" for the label a'):
            self.add(b"a /spi\n")
