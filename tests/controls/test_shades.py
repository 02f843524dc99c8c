# SPDX-License-Identifier: GPL-2.0-only
"""The UC1682 with fewer levels: 8 shades, and its low-power display."""

from PIL import Image, ImageDraw, ImageStat

from chipcase import ChipCase
from panelcase import noise

GLASS = 64, 80


def linear(value):
    value /= 255
    return (value / 12.92 if value <= 0.04045
            else ((value + 0.055) / 1.055) ** 2.4)


def mean_light(image):
    return [sum(count * linear(value)
                for value, count in enumerate(band.histogram()))
            / (image.width * image.height) for band in image.split()]


def rms_mv(state, rows):
    """On a dot, over a frame and both its states."""
    bias = state["bias"]
    square = ((bias ** 2 + (bias - 2) ** 2) / 2 + rows - 1) / rows
    return state["lcd_mv"] / bias * square ** 0.5


class Case(ChipCase):
    chip = "uc1682"

    def assert_keeps_the_light(self, panel, box):
        for dither in "ordered", "diffusion":
            panel.set("dither", dither)
            for colour in (20, 90, 200), (128, 160, 240), (60, 60, 60):
                panel.card.show(Image.new("RGB", panel.card.size, colour))
                for seen, value in zip(mean_light(panel.picture().crop(box)),
                                       colour):
                    self.assertAlmostEqual(seen, linear(value), delta=0.008,
                                           msg=f"{dither} {colour}")


class EightShades(Case):
    def test_a_flat_colour_keeps_its_light(self):
        with self.panel(self.chip, glass=GLASS,
                        props={"ultrachip,shades": 8}) as panel:
            self.assert_keeps_the_light(panel, (0, 0, *GLASS))

    def test_auto_gives_a_flat_colour_the_nearest_shade(self):
        with self.panel(self.chip, glass=GLASS,
                        props={"ultrachip,shades": 8}) as panel:
            for colour, nearest in (((30, 105, 215), (36, 109, 219)),
                                    ((60, 60, 60), (73, 73, 73))):
                panel.card.show(Image.new("RGB", GLASS, nearest))
                wanted = panel.picture()
                self.assertEqual(len(wanted.getcolors()), 1)
                panel.card.show(Image.new("RGB", GLASS, colour))
                self.assert_same(panel.picture(), wanted)

    def test_a_change_redraws_the_picture(self):
        with self.panel(self.chip, glass=GLASS) as panel:
            coarse = noise(GLASS, bits=(3, 3, 3))
            panel.card.show(coarse)
            panel.set("shades", 8)
            self.assert_shows(panel, coarse)

            fine = panel.noise()
            panel.card.show(fine)
            panel.set("shades", 32)
            self.assert_shows(panel, fine)


class LowPower(Case):
    def test_each_colour_is_on_or_off(self):
        with self.panel(self.chip, glass=GLASS) as panel:
            image = noise(GLASS, bits=(1, 1, 1))
            panel.card.show(image)
            panel.set("partial_mode", "low-power")
            panel.set("partial_display", "8 32")
            self.assert_shows_only(panel, image, (0, 8, 64, 40), "black")
            self.assert_keeps_the_light(panel, (0, 8, 64, 40))

    def test_grey_text_is_solid(self):
        with self.panel(self.chip, glass=GLASS) as panel:
            mask = Image.new("1", GLASS)
            ImageDraw.Draw(mask).text((2, 2), "12:45 pm", fill=1)
            self.assertTrue(ImageStat.Stat(mask).sum[0])
            image = Image.new("RGB", GLASS)
            image.paste((0xaa,) * 3, mask=mask)
            panel.card.show(image)
            panel.set("partial_display", "0 16")
            panel.set("partial_mode", "low-power")
            self.assert_shows(panel, mask)

    def test_the_drive(self):
        with self.panel(self.chip, glass=GLASS) as panel:
            image = panel.noise()
            panel.card.show(image)
            panel.set("partial_mode", "low-power")
            whole = panel.board.state()
            self.assert_state(panel, bias=9, mux_rate=80, pump=3)

            for rows, pump in (32, 3), (24, 1), (16, 1):
                panel.set("partial_display", f"40 {rows}")
                self.assert_state(panel, bias=5, mux_rate=rows, pump=pump)
                self.assertAlmostEqual(rms_mv(panel.board.state(), rows),
                                       rms_mv(whole, 80), delta=10)
            panel.set("partial_display", "0 10")
            self.assertAlmostEqual(panel.board.state()["lcd_mv"], 5010,
                                   delta=10)

            # At bias 9 this contrast would make 12.4 V.
            panel.set("contrast", 200)
            panel.set("partial_display", "0 12")
            panel.set("reinit", 1)
            self.assert_state(panel, contrast=200, bias=5, mux_rate=12)
            panel.set("partial_display", "off")
            self.assertEqual(panel.get("contrast"), "85")
            self.assert_state(panel, lcd_mv=whole["lcd_mv"], mux_rate=80)
            self.assert_shows(panel, image)

    def test_its_contrast_from_the_tree(self):
        with self.panel(self.chip, glass=GLASS,
                        props={"ultrachip,low-power-contrast": 70}) as panel:
            panel.card.show(panel.noise())
            panel.set("partial_display", "0 16")
            panel.set("partial_mode", "low-power")
            self.assert_state(panel, contrast=70, bias=5)
            panel.set("partial_mode", "shades")
            self.assert_state(panel, contrast=85, bias=9, mux_rate=80)

    def test_what_it_refuses(self):
        with self.panel(self.chip, glass=GLASS) as panel:
            panel.card.show(panel.noise())
            self.assert_refuses(panel, "partial_mode", ["low", "1"],
                                "shades or low-power")
            panel.set("partial_display", "0 33")
            self.assert_refuses(panel, "partial_mode", ["low-power"],
                                "shades while partial_display has over 32")
            panel.set("partial_display", "0 32")
            panel.set("partial_mode", "low-power")
            self.assert_refuses(panel, "partial_display", ["0 33"],
                                "at most 32 rows")
        with self.panel(self.chip, glass=GLASS, vlcd_mv=9800) as panel:
            panel.card.show(panel.noise())
            self.assert_refuses(panel, "partial_mode", ["low-power"],
                                "shades: the chip cannot lower vlcd-supply")
