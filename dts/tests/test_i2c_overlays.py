# SPDX-License-Identifier: GPL-2.0-only
"""An I2C overlay needs only the bus, and changes no more of it than asked."""

import unittest

from fdt import load
from test_overlays import (PI_4, PI_OS, PI_OVERLAYS, board, contents, display,
                           displays, on_i2c, on_pi)

I2C1 = "/soc/i2c@7e804000"
NAMES = list(filter(on_i2c, PI_OVERLAYS))


class I2c(unittest.TestCase):
    def test_by_default_there_is_no_line_and_no_change_of_clock(self):
        before = load(board(PI_4, PI_OS)).find(I2C1).props
        self.assertTrue(NAMES)
        for name in NAMES:
            tree = on_pi(name)
            self.assertEqual(tree.find(I2C1).props, before, name)
            self.assertEqual([key for key in display(tree).props
                              if key.endswith("-gpios")], [], name)

    def test_the_gm12864_59n_has_its_boards_address(self):
        node = on_pi("gm12864-59n").find(f"{I2C1}/display@3f")
        self.assertEqual(node.cells("reg"), (0x3f,))

    def test_another_host_gets_the_panel_and_the_clock(self):
        base = board(PI_4, PI_OS + "/ { aliases { i2c3 = &i2c3; }; };")
        for name in NAMES:
            tree = on_pi(name, "speed=400000", "bus=3", "addr=0x3e",
                         tree=load(base))
            host = tree.find("/soc/i2c@7e205600")
            self.assertEqual(host.cells("clock-frequency"), (400000,))
            self.assertEqual(host.find("display@3e").cells("reg"), (0x3e,))
            self.assertEqual(contents(tree.find(I2C1)),
                             contents(load(base).find(I2C1)))

    def test_two_panels_keep_their_own_supplies_and_backlights(self):
        for name in NAMES:
            for address in "0x3e", "0x3E", "62":
                tree = on_pi(name, "backlight-gpio=4")
                on_pi(name, f"addr={address}", "backlight-gpio=5", tree=tree)
                pins = []
                for node in displays(tree).values():
                    tree.by_phandle(*node.cells("vdd-supply"))
                    light = tree.by_phandle(*node.cells("backlight"))
                    pins.append(light.cells("gpios")[1])
                self.assertEqual(pins, [4, 5], name)
