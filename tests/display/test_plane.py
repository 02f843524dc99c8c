# SPDX-License-Identifier: GPL-2.0-only
"""What a client can hand the plane: formats, rotation, damage and gamma."""

import errno
import itertools
import os
import random
import struct
import unittest
import zlib

from PIL import Image, ImageOps, ImageStat

import drm_uapi as drm
from panelcase import SAMPLE, PanelCase, fitted, noise
from simchips import CHIPS, covering

# A chip of each depth, with the uPD16682A for black and white
DEPTHS = covering(lambda chip: [tuple(chip.depth)], ("upd16682a", *SAMPLE))
ONE_PIXEL = struct.pack("4i", 5, 5, 6, 6)  # as damage


def colours(size, rng):
    """Random colours, nearly all of which are dithered."""
    return Image.frombytes("RGB", size, rng.randbytes(3 * size[0] * size[1]))


class Formats(PanelCase):
    def test_each_format_that_fits_the_depth(self):
        for chip in DEPTHS:
            formats, depth = CHIPS[chip].formats, tuple(CHIPS[chip].depth)
            with self.panel(chip, glass=(50, 21, 3, 2),
                            props={"rotation": 90}) as panel:
                card = panel.card
                self.assertEqual(card.formats(), formats)
                for seed, format in enumerate(formats):
                    grey = depth == (2,) and format in ("R8", "R2")
                    image = noise((32, 60), seed, (2 if grey else 1,))
                    fb = card.framebuffer(format, image.size, 131, 5)
                    fb.draw(image)
                    card.commit(fb, source=(5, 1))
                    self.assert_shows(panel, image.crop((5, 1, 26, 51)))

    def test_rgb565_has_colour(self):
        with self.panel("uc1682", glass=(30, 12)) as panel:
            image = noise(panel.card.size, bits=(1, 1, 1))
            panel.card.show(image, "RGB565")
            self.assert_shows(panel, image)

    def test_alpha_is_over_black(self):
        with self.panel("upd16686", glass=(30, 12)) as panel:
            levels = panel.noise()
            image = Image.new("RGB", levels.size, "white")
            image.putalpha(levels.convert("L"))
            panel.card.show(image, "ARGB8888")
            self.assert_shows(panel, levels)

    @unittest.skipIf(os.uname().release.startswith("6.1."),
                     "this kernel's udmabuf cannot be mapped by a driver")
    def test_prime_import(self):
        for bus in "spi", "8080":
            with self.panel("upd16682a", bus) as panel:
                fb = panel.card.framebuffer(prime=True)
                for seed in range(2):
                    image = panel.noise(seed)
                    fb.draw(image)
                    panel.card.commit(fb)
                    self.assert_shows(panel, image)

    def test_what_does_not_fit_is_refused(self):
        with self.panel("upd16682a") as panel:
            card, image = panel.card, panel.noise()
            fb = card.show(image)
            short = card.framebuffer(size=(card.width, card.height - 1))
            for attempt in (
                    lambda: card.commit(short),
                    lambda: card.commit(fb, source=(1, 0)),
                    lambda: card.atomic({(card.plane, "CRTC_X"): 1}),
                    lambda: card.atomic({(card.plane, "SRC_W"): 66 << 16}),
                    lambda: card.commit(gamma=[(0, 0, 0)] * 255)):
                with self.assertRaises(OSError) as caught:
                    attempt()
                self.assertIn(caught.exception.errno,
                              (errno.EINVAL, errno.ENOSPC, errno.ERANGE))
            self.assert_shows(panel, image)

    def test_no_plane_is_black(self):
        with self.panel("upd16680") as panel:
            card, image = panel.card, panel.noise()
            fb = card.show(image)
            card.atomic({(card.plane, "FB_ID"): 0, (card.plane, "CRTC_ID"): 0})
            self.assert_shows(panel, Image.new("RGB", card.size))
            panel.set("dither", "none")
            self.assert_shows(panel, Image.new("RGB", card.size))

            card.atomic({(card.plane, "FB_ID"): fb.id,
                         (card.plane, "CRTC_ID"): card.crtc})
            self.assert_shows(panel, image)

    def test_a_plane_off_the_screen_is_black(self):
        with self.panel("upd16680") as panel:
            card, image = panel.card, panel.noise()
            fb, black = card.show(image), Image.new("RGB", card.size)
            for axis, place in (("CRTC_X", card.width),
                                ("CRTC_Y", -card.height % 2 ** 64)):
                card.atomic({(card.plane, axis): place})
                self.assert_shows(panel, black)
                card.commit(active=False)
                card.commit(active=True)
                panel.set("dither", "none")
                fb.dirty()
                self.assert_shows(panel, black)

                card.atomic({(card.plane, axis): 0,
                             (card.plane, "FB_DAMAGE_CLIPS"): ONE_PIXEL})
                self.assert_shows(panel, image)


def turned(image, degrees, reflect_x, reflect_y):
    """What drm_blend.c says that the rotation property does to a picture."""
    image = ImageOps.mirror(image) if reflect_x else image
    image = ImageOps.flip(image) if reflect_y else image
    return image.rotate(degrees, expand=True)


class Rotation(PanelCase):
    def check(self, panel, fb, image, way):
        """Turn the plane with next to no damage, and then change a part."""
        card, (degrees, reflect_x, reflect_y) = panel.card, way
        width, height = card.size[::-1 if degrees % 180 else 1]
        source = 3, 2, 3 + width, 2 + height
        card.atomic({
            (card.plane, "rotation"): drm.ROTATE[degrees]
            | drm.REFLECT_X * reflect_x | drm.REFLECT_Y * reflect_y,
            (card.plane, "SRC_W"): width << 16,
            (card.plane, "SRC_H"): height << 16,
            (card.plane, "FB_DAMAGE_CLIPS"): ONE_PIXEL})
        self.assert_shows(panel, turned(image.crop(source), *way))

        patch = panel.noise(repr(way), (7, 4))
        image.paste(patch, (4, 5))
        fb.draw(patch, (4, 5))
        fb.dirty([(4, 5, 11, 9)])
        self.assert_shows(panel, turned(image.crop(source), *way))

    def test_every_way_on_top_of_the_device_tree(self):
        for chip, props in zip(SAMPLE, itertools.cycle((
                {}, {"rotation": 90, "flip-horizontal": True},
                {"rotation": 180, "flip-vertical": True},
                {"rotation": 270}))):
            with self.panel(chip, glass=(43, 27, 5, 3), props=props) as panel:
                image = panel.noise(size=(50, 50))
                fb = panel.card.show(image)
                panel.card.commit(source=(3, 2))
                for way in itertools.product(drm.ROTATE, (0, 1), (0, 1)):
                    with self.subTest(chip=chip, way=way):
                        self.check(panel, fb, image, way)

    def test_a_quarter_turn_needs_a_turned_source(self):
        with self.panel("upd16680") as panel:
            card, image = panel.card, panel.noise()
            card.show(image)
            with self.assertRaises(OSError) as caught:
                card.atomic({(card.plane, "rotation"): drm.ROTATE[90]})
            self.assertEqual(caught.exception.errno, errno.ERANGE)
            self.assert_shows(panel, image)


class Damage(PanelCase):
    def test_random_damage_equals_a_full_redraw(self):
        rng = random.Random(1)
        for chip, rotation in zip(SAMPLE,
                                  itertools.cycle((0, 90, 180, 270))):
            with self.panel(chip, glass=fitted(chip, 83, 43, 5, 3),
                            props={"rotation": rotation}) as panel:
                card = panel.card
                fb = card.show(colours(card.size, rng))
                for _ in range(25):
                    clips = []
                    for _ in range(rng.randint(1, 3)):
                        x1, x2 = sorted(rng.sample(range(card.width + 1), 2))
                        y1, y2 = sorted(rng.sample(range(card.height + 1), 2))
                        fb.draw(colours((x2 - x1, y2 - y1), rng), (x1, y1))
                        clips.append((x1, y1, x2, y2))
                    if rng.getrandbits(1):
                        card.commit(fb, damage=clips)
                    else:
                        fb.dirty(clips)

                glass = panel.picture()
                panel.set("reinit", 1)
                card.commit(fb)
                self.assert_shows(panel, glass)

    def test_clips_outside_the_source(self):
        with self.panel("upd16680", props={"rotation": 90}) as panel:
            card, old = panel.card, panel.noise(size=(200, 200))
            fb = card.show(old)
            card.commit(fb, source=(50, 50))
            new = panel.noise(1, old.size)
            fb.draw(new)
            fb.dirty([(0, 0, 50, 200), (101, 150, 200, 200)])
            fb.dirty([(0, 0, 60, 55)])
            old.paste(new.crop((0, 0, 60, 55)))
            self.assert_shows(panel, old.crop((50, 50, 101, 150)))

    def test_odd_clips(self):
        with self.panel("upd16682a") as panel:
            card, old, new = panel.card, panel.noise(), panel.noise(1)
            fb = card.show(old)
            fb.draw(new)
            limit = 2 ** 31 - 1
            for clip in ((5, 5, 5, 9), (9, 9, 3, 3), (132, 0, 140, 65),
                         (-9, -9, 0, 0), (limit - 1, 0, limit, limit)):
                # Newer kernels refuse these before the driver sees them.
                try:
                    card.commit(fb, damage=[clip])
                except OSError as error:
                    self.assertEqual(error.errno, errno.EINVAL)
                self.assert_shows(panel, old)

            card.commit(fb, damage=[(0, 0, 10, 10), (2, 2, 8, 8)])
            old.paste(new.crop((0, 0, 10, 10)))
            self.assert_shows(panel, old)

            tiles = [(x * 8, y * 4, x * 8 + 12, y * 4 + 5)
                     for x in range(16) for y in range(16)]
            fb.dirty(tiles)
            self.assert_shows(panel, new)


class Dithering(PanelCase):
    def test_each_mode_takes_effect_at_once(self):
        with self.panel("upd16682a") as panel:
            panel.card.show(Image.new("L", panel.card.size, 188))
            seen = {}
            for mode in "none", "diffusion", "ordered", "auto":
                panel.set("dither", mode)
                self.assertEqual(panel.get("dither"), mode)
                seen[mode] = panel.picture()
                # sRGB 188 is half of white's light.
                self.assertAlmostEqual(ImageStat.Stat(seen[mode]).mean[0],
                                       255 if mode == "none" else 128, delta=2)
            self.assertEqual(seen["auto"], seen["ordered"])
            self.assertNotEqual(seen["diffusion"], seen["ordered"])

    def test_the_fixed_modes_keep_their_output(self):
        """Users compare pictures with ones that they have stored."""
        size = 48, 32
        image = Image.frombytes("RGB", size,
                                random.Random(1).randbytes(48 * 32 * 3))
        seen = {}
        for chip in DEPTHS:
            with self.panel(chip, glass=size) as panel:
                panel.card.show(image)
                for mode in "none", "ordered", "diffusion":
                    panel.set("dither", mode)
                    seen.setdefault(tuple(CHIPS[chip].depth), []).append(
                        f"{zlib.crc32(panel.picture().tobytes()):08x}")
        self.assertEqual(seen, {
            (1,): ["9e229bc6", "ec1dac1e", "d0506e71"],
            (2,): ["39172a7e", "0003cc8c", "9451d453"],
            (4, 5, 3): ["0e1a95b7", "444c5ba5", "4c10bee2"]})

    def test_levels_are_exact_in_every_mode(self):
        for chip in SAMPLE[1:]:
            with self.panel(chip, glass=(41, 23, 1, 1)) as panel:
                image = panel.noise()
                panel.card.show(image)
                for mode in "none", "diffusion":
                    panel.set("dither", mode)
                    self.assert_shows(panel, image)

    def test_gamma(self):
        negative = [(0xffff - 257 * i,) * 3 for i in range(256)]
        with self.panel("upd16686", glass=(40, 20)) as panel:
            card, image = panel.card, panel.noise()
            fb = card.show(image)
            card.commit(gamma=negative)
            self.assert_shows(panel, ImageOps.invert(image))
            card.commit(fb, gamma=[], damage=[(0, 0, 1, 1)])
            self.assert_shows(panel, image)

            card.commit(active=False)
            card.commit(gamma=negative)
            card.commit(active=True)
            self.assert_shows(panel, ImageOps.invert(image))
