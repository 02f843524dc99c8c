# SPDX-License-Identifier: GPL-2.0-only
"""Size, offset, flips, rotation and inversion of the glass."""

import itertools

from PIL import Image, ImageChops, ImageOps

import sim
from faultcase import only, per_chip, slow
from panelcase import SAMPLE, PanelCase, fitted, noise
from simchips import DOT_MATRIX, SIZES


def mounting(rotation, flip_x, flip_y):
    return {"rotation": rotation, "flip-horizontal": bool(flip_x),
            "flip-vertical": bool(flip_y)}


class Geometry(PanelCase):
    def check(self, chip, glass, props):
        """Show noise from the middle of a buffer that is aligned to nothing,
        then change a part of it."""
        with self.panel(chip, glass=glass, props=props) as panel:
            card = panel.card
            turned = props.get("rotation", 0) % 180
            self.assertEqual(card.size, glass[:2][::-1 if turned else 1])

            size = card.width + 5, card.height + 3
            fb = card.framebuffer(size=size, pitch=4 * size[0] + 7, offset=13)
            image = panel.noise()
            fb.draw(image, (3, 2))
            card.commit(fb, source=(3, 2))
            self.assert_shows(panel, image)

            patch = panel.noise(1, (min(card.width, 11), min(card.height, 5)))
            image.paste(patch)
            fb.draw(patch, (3, 2))
            card.commit(fb, damage=[(3, 2, 3 + patch.width, 2 + patch.height)])
            self.assert_shows(panel, image)

    def test_every_flip_and_rotation(self):
        for way in itertools.product((0, 90, 180, 270), (0, 1), (0, 1)):
            self.check("upd16682a", (128, 64, 4, 0), mounting(*way))

    def test_odd_sizes_and_offsets(self):
        for chip in DOT_MATRIX:
            self.check(chip, fitted(chip, 97, 13, 3, 33), mounting(180, 0, 1))
        for chip in SAMPLE:
            self.check(chip, fitted(chip, 61, 37, 7, 5), mounting(90, 1, 0))
        self.check("upd16682a", (1, 1, 131, 64), {})
        self.check("uc1682", (1, 3, 1, 0), mounting(270, 0, 0))
        self.check("upd16686", (45, 99, 9, 2), {"nec,monochrome": True})

    def test_the_first_pixel_turns_clockwise(self):
        """The other tests undo the turn with Pillow. This one has numbers."""
        for way, dot in (((0, 0, 0), (4, 1)), ((90, 0, 0), (23, 1)),
                         ((90, 0, 1), (23, 10))):
            with self.panel("upd16682a", glass=(20, 10, 4, 1),
                            props=mounting(*way)) as panel:
                image = Image.new("L", panel.card.size, 255)
                image.putpixel((0, 0), 0)
                panel.card.show(image)
                self.assertEqual(panel.board.glass().getpixel(dot), (0, 0, 0))
                self.assert_shows(panel, image)

    def test_negative_glass(self):
        for chip in DOT_MATRIX:
            name = f"{sim.CHIPS[chip].vendor},inverted"
            with self.panel(chip, props={name: True}) as panel:
                self.assertEqual(panel.card.size, SIZES[chip])
                image = panel.noise()
                panel.card.show(image)
                self.assert_shows(panel, ImageOps.invert(image))

    def test_millimetres_turn_with_the_glass(self):
        props = {"width-mm": 60, "height-mm": 30, "rotation": 270}
        with self.panel("upd16680", props=props) as panel:
            self.assertEqual(panel.card.size_mm, (30, 60))


@per_chip
class Wrap(PanelCase):
    """A vback-porch that takes the glass round the end of the RAM's ring"""

    def assert_wrapped(self, panel, image, ring, porch):
        glass = panel.board.glass().crop((0, 0, image.width, 128))
        glass.paste(ImageChops.offset(
            glass.crop((0, 0, image.width, ring)), 0, -porch))
        self.assert_same(glass.crop((0, 0, *image.size)), image)

    def check(self, chip, ring, rows, porch):
        with self.panel(chip, glass=(40, rows, 0, porch)) as panel:
            board, card = panel.board, panel.card
            self.assertEqual(card.size, (40, rows))
            endless = noise((40, rows + 9))
            fb = card.show(endless)
            self.assert_wrapped(panel, endless.crop((0, 0, 40, rows)), ring,
                                porch)
            self.assertIn(f"from SEG 0, COM {porch}\n",
                          (panel.debugfs / "settings").read_text())

            before = board.state()["start_line"]
            card.commit(fb, source=(0, 9))
            image = endless.crop((0, 9, 40, rows + 9))
            self.assert_wrapped(panel, image, ring, porch)
            self.assertEqual(board.state()["start_line"], (before + 9) % ring)

            panel.set("blank_mode", "standby")
            card.commit(active=False)
            card.commit(active=True)
            self.assert_wrapped(panel, image, ring, porch)
            self.assertEqual(board.counters().garbage, 0)

            if (board.sysfs / "partial_display").exists():
                self.assert_refuses(panel, "partial_display", ["0 12"],
                                    "off where vback-porch wraps")

    @slow
    @only([chip for chip in DOT_MATRIX if sim.CHIPS[chip].ring])
    def each_halves_that_have_changed_places(self, chip):
        ring = sim.CHIPS[chip].ring
        self.check(chip, ring, ring, ring // 2)

    def test_a_short_glass_and_an_odd_porch(self):
        self.check("upd16682a", 64, 27, 61)
        self.check("upd16686", 128, 30, 127)
        self.check("uc1682", 80, 21, 67)

    def test_coms_stays_the_last_row(self):
        self.check("upd16682a", 64, 65, 1)
