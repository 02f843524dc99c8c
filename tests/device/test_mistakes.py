# SPDX-License-Identifier: GPL-2.0-only
"""A new owner's mistakes: the node binds, and the log names each one."""

import harness
import sim
from faultcase import FaultCase, said_by_driver, wire
from panelcase import no_console
from simchips import SEGMENTED

PIN = "<&board 12 0>"


class Mistakes(FaultCase):
    def said(self, board, props={}, extra="", omit=(), binds=True):
        """What the driver logs of a node with these changes."""
        harness.forget_kernel_log()
        board.props, board.extra, board.omit = props, extra, omit
        with no_console():
            board.add_panel()
        self.assertEqual(board.bound, binds, props)
        said = said_by_driver(board)
        board.remove_panel()
        return said

    def board(self, chip="st7565r", bus="spi", **options):
        board = self.enterContext(sim.Board(chip, bus, panel=False, **options))
        board.allow(".")  # as a chip that is wired wrongly has every right to
        return board

    def test_polarity(self):
        board = self.board()
        for name, value, cure in (
                ("reset-gpios", "<&board 14 0>", "give GPIO_ACTIVE_LOW"),
                ("dc-gpios", "<&board 8 1>", "give GPIO_ACTIVE_HIGH"),
                ("spi-cs-high", True, "remove it")):
            said, = self.said(board, {name: value})
            self.assertRegex(said, f"^{name} .*{cure}.* an inverter$")
        said, = self.said(self.board(bus="8080"),
                          {"wr-gpios": "<&board 10 0>"}, omit=["rd-gpios"])
        self.assertRegex(said, "^wr-gpios .*GPIO_ACTIVE_LOW")

    def test_names_that_nobody_reads(self):
        cures = {
            "rotate": "use rotation", "width": "use hactive",
            "solomon,height": "use vactive", "led-gpios": "use backlight",
            "power-supply": "use vdd-supply", "avdd-supply": "use vdd-supply",
            "logic-supply": "is vdd-supply", "rst-gpios": "use reset-gpios",
            "buswidth": "use dc-gpios", "cs-gpios": "use select-gpios",
            "segment-offset": "use hback-porch",
            "com-invdir": "use flip-vertical",
            "ultrachip,contrast": "use sitronix,contrast",
            "sitronix,contrsat": "use sitronix,contrast",
            "bias": "use sitronix,bias", "Flip_Vertical": "use flip-vertical",
            "regulation-ratio": "use sitronix,resistor-ratio-percent",
            "spi-max-freqency": "use spi-max-frequency", "fps": "remove it"}
        said = self.said(
            self.board(), {name: PIN if "gpios" in name else 1
                           for name in cures}, "display-timings {};",
            ["reset-gpios", "vdd-supply", "spi-max-frequency"])
        cures["display-timings"] = "use panel-timing"
        found = dict(line.split(" is ignored: ") for line in said)
        self.assertEqual(found.keys(), cures.keys())
        for name, cure in cures.items():
            self.assertIn(cure, found[name], name)

    def test_standard_properties_are_no_mistake(self):
        self.assertEqual(self.said(self.board(), {
            "status": "okay", "label": "front", "pinctrl-names": "default",
            "spi-cpol": True, "spi-cpha": True, "spi-cs-setup-delay-ns": 99,
            "width-mm": 50, "bootph-all": True, "reset-gpio": "<&board 14 1>",
            "stnlcd,for-the-host": 1}, "port {}; controller-data {};",
            ["reset-gpios"]), [])

    def test_a_right_segment_node_is_quiet(self):
        """test_matrix has the other chips."""
        for chip in SEGMENTED:
            with wire(chip) as board:
                self.assertEqual(said_by_driver(board), [])

    def test_a_refusal_gives_its_cause(self):
        board = self.board()
        tall = sim.panel_timing(64, 128)
        for node, cause in (
                ({"props": {"sitronix,duty": 33},
                  "extra": sim.panel_timing(128, 64)},
                 "1 to 32, not 64: the duty"),
                ({"props": {"rotation": 90}, "extra": tall},
                 "not 128: .* before the rotation"),
                ({"props": {"sitronix,resistor-ratio-percent": 650,
                            "sitronix,contrast": 63}},
                 "0 to 43, not 63: .* limit of 12000 mV"),
                ({"props": {"a0-gpios": "<&board 8 0>"}, "omit": ["dc-gpios"]},
                 "dc-gpios is missing\na0-gpios is ignored: use dc-gpios")):
            self.assertRegex("\n".join(self.said(board, **node, binds=False)),
                             cause)

    def test_a_backlight_that_is_an_led(self):
        leds = sim.node("leds", {"compatible": "gpio-leds"},
                        sim.node("lamp: lamp", {"gpios": PIN}))
        said = self.said(self.board(root=leds), {"backlight": "<&lamp>"},
                         binds=False)
        self.assertRegex(said[0], "the LED lamp: it must be a gpio-backlight")


class TypedValues(FaultCase):
    def test_white_space_and_capitals_do_not_matter(self):
        for chip, cases in (
                ("upd16686", (("contrast", "8"), ("dither", "none"),
                              ("blank_mode", "standby"), ("refresh_ms", "900"),
                              ("gray_levels", "1 2 3 4"),
                              ("blink_area", "1 2 3 4"), ("blink_area", "off"),
                              ("partial_display", "off"))),
                ("uc1682", (("shades", "8"), ("partial_display", "2 12"),
                            ("partial_mode", "low-power")))):
            with self.dark(chip) as panel:
                for name, clean in cases:
                    for typed in (f"{clean}\r\n", f" {clean.upper()} \n",
                                  clean.replace(" ", " \t")):
                        panel.set(name, typed)
                        self.assertEqual(panel.get(name), clean)

    def test_a_refusal_shows_what_it_got(self):
        with self.dark("st7565r") as panel:
            self.assert_refuses(panel, "contrast", ["8\u00a0\n"],
                                r'.*, not "8\\xc2\\xa0"')


class Replaced(FaultCase):
    def test_sysfs_has_the_contrast_that_a_trimmed_chip_gets(self):
        with self.panel("uc1682", props={
                "ultrachip,otp-trim": "keep", "ultrachip,contrast": 20},
                chip_props={"stnlcd,otp": True}) as panel:
            self.assert_logged("contrast 20 is replaced by 32")
            panel.card.show(panel.noise())
            for _ in range(2):
                self.assertEqual((panel.get("contrast"),
                                  panel.board.state()["contrast"]), ("32", 32))
                panel.set("contrast", 5)

    def test_a_uc1701x_keeps_to_its_bias(self):
        """Page 38: VLCD / bias is at most 1.32 V."""
        for bias, duty, ratio in (7, 65, 627), (5, 33, 752):
            with self.panel("uc1701x", glass=(24, 16), props={
                    "ultrachip,bias": bias, "ultrachip,duty": duty,
                    "ultrachip,resistor-ratio-percent": ratio,
                    "ultrachip,contrast": 45}) as panel:
                self.assert_logged(f"1/{bias} bias allows {1320 * bias} mV")
                panel.card.show(panel.noise())
                state = panel.board.state()
                self.assertIn(1320 * bias - state["lcd_mv"], range(100))
                self.assertEqual(int(panel.get("contrast")), state["contrast"])
                self.assertEqual(panel.get("max_contrast"),
                                 panel.get("contrast"))
