# SPDX-License-Identifier: GPL-2.0-only
"""The voltage on the glass: in the cold, under a trim, and at each duty."""

import time

import harness
from faultcase import said_by_driver
from panelcase import PanelCase

SMALL = 16, 10


def otp(offset, **more):
    return {"stnlcd,otp": True, "stnlcd,otp-offset": offset, **more}


class Uc1682(PanelCase):
    def setUp(self):
        time.sleep(5)  # for the limit on the rate of warnings

    def sweep(self, *args, **options):
        """Show the default and both ends of the safe range. Return those."""
        with self.panel("uc1682", *args, glass=SMALL, **options) as panel:
            panel.card.show(panel.noise())
            values = [int(panel.get(name)) for name
                      in ("contrast", "min_contrast", "max_contrast")]
            harness.forget_kernel_log()
            for value in values:
                panel.set("contrast", value)
            self.assertEqual(said_by_driver(panel.board), [])
            return values

    def test_cold(self):
        # 10.5 V / (1 + 55 x 0.2%) is 9.459 V, and PM 67 gives 9.439 V.
        for ppm, expected in (500, [85, 32, 101]), (2000, [67, 32, 67]):
            self.assertEqual(self.sweep(
                props={"ultrachip,temperature-coefficient": ppm},
                chip_props={"stnlcd,celsius": -30}), expected)

    def test_a_board_that_is_never_that_cold(self):
        for celsius, most in (-10, 83), (20, 105):
            self.assertEqual(self.sweep(
                props={"ultrachip,temperature-coefficient": 2000,
                       "ultrachip,min-temperature-celsius": celsius},
                chip_props={"stnlcd,celsius": celsius})[2], most)

    def test_any_trim(self):
        for offset in 0, 63:
            part = otp(offset, **{"stnlcd,celsius": -30})
            for bus, props, expected in (
                    ("spi", {"ultrachip,otp-trim": "keep"}, [70, 32, 70]),
                    ("spi", {"ultrachip,otp-trim": "ignore"}, [85, 0, 101]),
                    ("spi", {"ultrachip,bias": 5}, [85, 32, 224]),
                    ("8080", {}, [70, 32, 70])):  # its status tells
                self.assertEqual(
                    self.sweep(bus, props=props, chip_props=part), expected)
        self.assertEqual(self.sweep("8080"), [85, 0, 101])

    def test_a_trim_never_wraps(self):
        for offset, asked, sent in (0, 0, 32), (63, 255, 224):
            with self.panel("uc1682", glass=SMALL, chip_props=otp(offset),
                            props={"ultrachip,otp-trim": "keep",
                                   "ultrachip,bias": 5,
                                   "ultrachip,contrast": asked}) as panel:
                panel.card.show(panel.noise())
                self.assertEqual(panel.board.state()["contrast"], sent)
                self.assert_logged(f"contrast {asked} is replaced by {sent}")

    def test_a_risky_contrast_is_obeyed_with_a_warning(self):
        with self.panel("uc1682", glass=SMALL,
                        props={"ultrachip,contrast": 105}) as panel:
            panel.card.show(panel.noise())
            for value in 105, 102, 31:
                if value != 105:
                    panel.set("contrast", value)
                self.assertEqual(panel.board.state()["contrast"], value)
                self.assert_logged(f"contrast {value} is outside .* 32 to 101")


class Upd16686(PanelCase):
    def states(self, props, **options):
        """The chip's state with 38, 25 and 12 rows"""
        with self.panel("upd16686", glass=(16, 40), props=props,
                        **options) as panel:
            panel.card.show(panel.noise())
            states = []
            for rows in 38, 25, 12:
                panel.set("partial_display", f"0 {rows}")
                states.append(panel.board.state())
            return states

    def test_each_partial_size_gives_a_dot_the_same_voltage(self):
        for bias in 5, 6:
            tallest, *others = self.states({"nec,partial-bias": bias})
            for state in others:
                self.assertLess(state["dot_off_mv"], tallest["dot_off_mv"])
                self.assertGreater(state["dot_on_mv"], tallest["dot_on_mv"])

    def test_a_voltage_from_the_tree_is_not_scaled(self):
        for props, expected in (
                ({"nec,partial-contrast": 60}, [60, 60, 60]),
                ({"nec,partial-resistor-ratio-percent": 800}, [126] * 3),
                ({"nec,partial-contrast": 120,
                  "nec,partial-contrast-25-rows": 90,
                  "nec,partial-contrast-12-rows": 50}, [120, 90, 50])):
            self.assertEqual([state["partial_contrast"]
                              for state in self.states(props)], expected)

    def test_each_size_keeps_its_contrast(self):
        with self.panel("upd16686", glass=(16, 40)) as panel:
            for rows in 12, 25, 38:
                panel.set("partial_display", f"0 {rows}")
                panel.set("contrast", rows)
            for rows in 25, 12, 38:
                panel.set("partial_display", f"1 {rows}")
                self.assertEqual(int(panel.get("contrast")), rows)

    def test_a_voltage_that_the_chip_cannot_lower(self):
        time.sleep(5)
        self.states({"nec,external-divider": True}, vlcd_mv=13000)
        self.assert_logged("the board must lower the LCD voltage for 12 rows")
