# SPDX-License-Identifier: GPL-2.0-only
"""A module's values are the same on every board, and old ones can be had.

tests/chips/test_modules.py compares the values with the modules' own software.
"""

import re
import unittest

import firmware
from fdt import cells, load, string
from test_overlays import (MODULES, PI_4, board, contents, display, on_pi,
                           parameters)
from tools import TOP, compile_overlay, compile_tree, run

TABLE = TOP / "dts/modules/modules.txt"
PRESET = "-f", TOP / "dts/modules/preset.awk"
WIRING = {"dc-gpios", "reset-gpios", "vdd-supply", "reg"}

# The flip, bias, ratio and contrast that these had in earlier releases
FORMER = {"nhd-c12832": ("flip-horizontal", 6, 450, 10),
          "nhd-c12864": ("flip-horizontal", 9, 550, 42),
          "erc12864": ("flip-vertical", 7, 650, 24),
          "mini12864": ("flip-vertical", 9, 450, 39)}

# Those that test_modules.py does not run, and what their software sends
OTHERS = {
    # luetee's library: A2 A0 C8 25 81 20
    "gm12864-59n": ("sitronix,st7567s", (128, 64), ["vertical"], {
        "duty": 65, "bias": 9, "resistor-ratio-percent": 550, "contrast": 32}),
    # ERM19264_UC1609: C4 EB 81 49
    "erm19264": ("ultrachip,uc1609", (192, 64), ["vertical"],
                 {"bias": 9, "contrast": 73}),
    # fbtft: 14 04 C0
    "nokia5110": ("nxp,pcd8544", (84, 48), [], {"bias": 7, "contrast": 64}),
}


def values(node):
    return {key: value for key, value in contents(node).items()
            if key not in WIRING and not key.endswith("phandle")}


def settings(node):
    return (*(key for key in node.props if key.startswith("flip-")),
            *(node.cells(f"sitronix,{key}")[0]
              for key in ("bias", "resistor-ratio-percent", "contrast")))


class Presets(unittest.TestCase):
    maxDiff = None

    def test_an_include_needs_no_board_and_equals_the_pis_overlay(self):
        for name in MODULES:
            source = (f'/dts-v1/; / {{ lcd {{\n'
                      f'#include "{TOP}/build/dts/include/{name}.dtsi"\n'
                      f'}}; }};')
            node = load(compile_tree(source.encode(), "-q")).find("lcd")
            self.assertEqual(contents(node), values(display(on_pi(name))))

    def test_modules_of_other_chips_have_their_softwares_values(self):
        for name, (compatible, size, flips, numbers) in OTHERS.items():
            vendor = compatible.partition(",")[0]
            found = values(display(on_pi(name)))
            found.pop("spi-max-frequency", None)
            self.assertEqual(found, {
                "compatible": string(compatible),
                "panel-timing/hactive": cells(size[0]),
                "panel-timing/vactive": cells(size[1]),
                "panel-timing/hback-porch": cells(0),
                **{f"flip-{way}": b"" for way in flips},
                **{f"{vendor},{key}": cells(number)
                   for key, number in numbers.items()}})

    def test_each_row_names_its_kind_of_source(self):
        for name in MODULES:
            flags = run("awk", "-v", f"name={name}", "-v", "flags=1", *PRESET,
                        TABLE).decode()
            self.assertRegex(flags, "(?m)^-DSOURCE=(maker|library|users)$")

    def test_a_short_row_is_refused(self):
        with self.assertRaisesRegex(AssertionError, "mine has no WIDTH"):
            run("awk", "-v", "name=mine", *PRESET,
                stdin=b"NAME CHIP WIDTH\nmine st7565r\n")

    def test_the_manuals_parameters_bring_former_values_back(self):
        page = (TOP / "Documentation/installing.rst").read_text()
        upgrading = page.partition("\nUpgrading\n")[2]
        for name, former in FORMER.items():
            line = re.search(rf"dtoverlay={name},(\S+(?:\s+dtparam=\S+)?)",
                             upgrading)[1]
            uses = re.split(r",|\s+dtparam=", line)
            self.assertEqual(settings(display(on_pi(name, *uses))), former)

    def test_mini12864_takes_the_ratios_of_both_chips(self):
        ultrachip = 377, 440, 502, 564, 627, 689, 752, 814
        for code, sitronix in enumerate(range(300, 700, 50)):
            for given in sitronix, ultrachip[code]:
                tree = on_pi("mini12864", f"resistor-ratio-percent={given}")
                self.assertEqual(settings(display(tree))[2], sitronix)
        self.assertLessEqual(set(parameters("uc1701x-spi")),
                             set(parameters("mini12864")))

    def test_an_overlay_of_ones_own_can_include_the_family(self):
        tree = load(board(PI_4))
        firmware.apply(tree, compile_overlay(
            b"/dts-v1/; /plugin/;\n#define NAME mine\n#define CHIP st7565p\n"
            b'#include "st7565-spi.dtsi"\n'), "contrast=3")
        self.assertLessEqual({"compatible": string("sitronix,st7565p"),
                              "sitronix,contrast": cells(3)}.items(),
                             display(tree).props.items())
