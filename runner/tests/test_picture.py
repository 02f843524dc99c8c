# SPDX-License-Identifier: GPL-2.0-only
"""make demo IMAGE= reads any picture rightly, or says in one line why not."""

import struct
import subprocess
import tempfile
import unittest
from pathlib import Path

from PIL import Image

from runner import picture
from runner.host import TOP, Error

WHITE, BLACK, RED = (255, 255, 255), (0, 0, 0), (255, 0, 0)
GREY = (128, 128, 128)
ORIENTATION = 0x0112


def row(mode, *pixels):
    image = Image.new(mode, (len(pixels), 1))
    image.putdata(pixels)
    return image


class Picture(unittest.TestCase):
    def setUp(self):
        self.dir = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def load(self, image, name, **options):
        image.save(self.dir / name, **options)
        return picture.load(str(self.dir / name))

    def expect(self, pixels, image, name, **options):
        self.assertEqual(list(self.load(image, name, **options).getdata()),
                         pixels)

    def test_a_screenshot_that_fits_is_not_scaled(self):
        shot = row("RGB", BLACK, RED, GREY)
        self.assertEqual(list(picture.placed(shot, (7, 3)).getdata()),
                         [WHITE] * 9 + [BLACK, RED, GREY] + [WHITE] * 9)

    def test_a_larger_picture_is_scaled_to_fit(self):
        placed = picture.placed(Image.new("RGB", (8, 4), RED), (2, 3))
        self.assertEqual(list(placed.getdata()),
                         [WHITE] * 2 + [RED] * 2 + [WHITE] * 2)

    def test_alpha_is_on_white(self):
        self.expect([WHITE, RED, GREY], row(
            "RGBA", (0, 0, 0, 0), (*RED, 255), (0, 0, 0, 127)), "a.png")
        self.expect([WHITE, BLACK], row("LA", (0, 0), (0, 255)), "a.png")

    def test_palette(self):
        image = row("P", 0, 1)
        image.putpalette(BLACK + RED)
        self.expect([BLACK, RED], image, "a.bmp")
        self.expect([WHITE, RED], image, "a.gif", transparency=0)
        self.expect([WHITE, RED], image, "a.png", transparency=0)

    def test_16_bits_are_scaled(self):
        values = (0, 128 * 257, 65535)
        for mode, order, name in (("I;16", "<", "a.png"),
                                  ("I;16", "<", "a.tif"),
                                  ("I;16B", ">", "b.tif")):
            with self.subTest(name):
                self.expect([BLACK, GREY, WHITE], Image.frombytes(
                    mode, (3, 1), struct.pack(f"{order}3H", *values)), name)
        self.expect([BLACK, GREY, WHITE], row("I", *values), "a.pgm")

    def test_a_dark_16_bit_picture_stays_dark(self):
        self.expect([BLACK, (1, 1, 1)], row("I", 0, 255), "a.png")

    def test_16_bits_with_a_transparent_value(self):
        self.expect([BLACK, WHITE], row("I", 0, 1), "a.png", transparency=1)

    def test_other_modes(self):
        self.expect([BLACK, GREY, WHITE], row("F", 0, .5, 1), "a.tif")
        self.expect([BLACK, WHITE], row("1", 0, 255), "a.png")
        self.expect([RED], row("CMYK", (0, 255, 255, 0)), "a.tif")
        lab = Image.frombytes("LAB", (2, 1), bytes([0, 0, 0, 255, 0, 0]))
        for got, want in zip(self.load(lab, "a.tif").tobytes(), BLACK + WHITE):
            self.assertAlmostEqual(got, want, delta=2)

    def test_exif_rotation(self):
        image = Image.new("RGB", (32, 16), "white")
        image.paste("black", (0, 0, 16, 16))
        exif = Image.Exif()
        exif[ORIENTATION] = 6  # the left edge is the top
        for name, options in (("a.jpg", {}), ("a.png", {}), ("a.webp", {}),
                              ("a.tif", {}),
                              ("b.tif", {"compression": "tiff_lzw"})):
            with self.subTest(name):
                got = self.load(image, name, exif=exif, **options)
                self.assertEqual(got.size, (16, 32))
                self.assertLess(got.getpixel((8, 4)), GREY)
                self.assertGreater(got.getpixel((8, 28)), GREY)

    def test_refusals_name_the_cause(self):
        Image.effect_noise((64, 64), 50).save(self.dir / "whole.png")
        whole = (self.dir / "whole.png").read_bytes()
        for name, data in (("empty.jpg", b""), ("text.png", b"hello\n"),
                           ("half.png", whole[:len(whole) // 2]),
                           ("huge.pgm", b"P5 99999 99999 255 ")):
            (self.dir / name).write_bytes(data)
        for name, cause in (("empty.jpg", "not a picture"),
                            ("text.png", "not a picture"),
                            ("half.png", "truncated"), ("huge.pgm", "exceeds"),
                            ("absent.png", "No such file"),
                            (".", "Is a directory")):
            with self.subTest(name), self.assertRaisesRegex(Error, cause):
                picture.load(str(self.dir / name))

    def test_make_passes_any_name_on(self):
        name = self.dir / "it's a \"$(pic)\" `1` $x #2.jpg"
        name.write_text("no picture")
        done = subprocess.run(["make", "-sC", TOP, "demo", f"IMAGE={name}"],
                              capture_output=True, text=True)
        self.assertNotEqual(done.returncode, 0)
        self.assertEqual(
            [line for line in done.stderr.splitlines()
             if not line.startswith("make")],
            [f"stnlcd: {name}: not a picture in a format that Pillow reads"])
