# SPDX-License-Identifier: GPL-2.0-only
"""The dither "auto", from each source of pictures to each chip's glass."""

import time
from pathlib import Path

from PIL import Image, ImageDraw, ImageStat

import harness
import sim
from panelcase import SAMPLE, PanelCase
from simchips import SIZES
from test_fbdev import HOME, fb_of, rows, say


def lettering(size):
    """A mask of text in Pillow's own bitmap font."""
    mask = Image.new("1", size)
    ImageDraw.Draw(mask).text((3, 2), "Load 0.45\nTemp 38", 1)
    return mask


def page(mask, paper, ink):
    image = Image.new("RGB", mask.size, paper)
    image.paste(ink, mask=mask)
    return image


class Programs(PanelCase):
    def test_text_is_two_solid_colours_on_every_chip(self):
        for chip in SAMPLE:
            with self.panel(chip, glass=(70, 40, 3, 1),
                            props={"rotation": 180}) as panel:
                mask = lettering(panel.card.size)
                for paper, ink in ("#efefef", "#333"), ("#202124", "#8ab4f8"):
                    panel.card.show(page(mask, paper, ink))
                    glass = panel.picture()
                    (_, inked), (_, blank) = sorted(glass.getcolors())
                    self.assert_same(glass, page(mask, blank, inked))
                    self.assertEqual(inked < blank, paper == "#efefef")

    def test_gamma_equals_the_corrected_picture(self):
        curves = (lambda v: 255 - v, lambda v: min(255, 255 * v),
                  lambda v: round(255 * (v / 255) ** .6),
                  lambda v: round(255 * (v / 255) ** 2.2))
        for chip in SAMPLE:
            with self.panel(chip, glass=(70, 48)) as panel:
                card = panel.card
                image = page(lettering(card.size), "#303030", "#a0a0a0")
                image.paste(Image.linear_gradient("L").rotate(90)
                            .resize((70, 12)), (0, 36))
                for curve in curves:
                    table = list(map(curve, range(256)))
                    card.show(image)
                    card.commit(gamma=[(257 * v,) * 3 for v in table])
                    through = panel.picture()
                    card.commit(gamma=[])
                    card.show(image.point(table * 3))
                    self.assert_same(through, panel.picture())

    def test_a_small_change_sends_few_bytes(self):
        with self.panel("upd16682a") as panel:
            image = page(lettering(panel.card.size), "#efefef", "#333")
            fb = panel.card.show(image)
            ImageDraw.Draw(image).text((48, 15), "C", "#333")
            fb.draw(image)
            panel.board.reset_counters()
            panel.card.commit(fb)
            self.assertIn(panel.board.counters().bytes, range(4, 20))


class FrameBuffer(PanelCase):
    def show(self, board, image):
        say(HOME)
        Path(f"/dev/{fb_of(board)}").write_bytes(rows(board, image))
        time.sleep(0.1)
        return board.glass()

    def test_a_console_colour_is_a_grey_like_any_other(self):
        with self.panel("upd16686", console=True) as panel:
            panel.card.close()
            image = page(lettering(SIZES["upd16686"]), "#555", "black")
            self.show(panel.board, image)
            self.assert_shows(panel, image)

    def test_a_bar_shows_its_fill_and_its_track(self):
        with sim.Board("upd16682a") as board:
            image = Image.new("RGB", SIZES[board.chip], "white")
            image.paste("#aaa", (3, 27, 120, 37))
            image.paste("#1976d2", (3, 27, 61, 37))
            glass = self.show(board, image).convert("L")
            self.assertEqual(glass.crop((3, 27, 61, 37)).getextrema(), (0, 0))
            track = ImageStat.Stat(glass.crop((72, 27, 112, 37))).mean[0]
            self.assertAlmostEqual(track / 255, 0.42, delta=0.05)


class Console(PanelCase):
    def test_coloured_text_on_white_paper(self):
        with sim.Board("upd16682a") as board:
            say(f"\033]P0ffffff\033]P7000000{HOME}stnlcd 1.")
            black = board.glass()
            self.addCleanup(say, "\033]R")
            self.assertEqual(len(black.getcolors()), 2)
            for colour in "31", "32", "1;34":
                say(f"{HOME}\033[{colour}mstnlcd 1.")
                self.assert_same(board.glass(), black)

    def test_colours_side_by_side_are_as_legible_as_white(self):
        """Also where the characters do not line up with the tiles."""
        words = "MW#@", "l.T-", "42%", "|_,g", "Now", "is"
        colours = "34", "1;30", "1;37", "31", "0", "32"
        for glass in (128, 64), (120, 56, 3, 5):
            with sim.Board("upd16682a",
                           extra=sim.panel_timing(*glass)) as board:
                say(HOME + "\033[1;37m" + " ".join(words))
                white = board.glass()
                say(HOME + " ".join(f"\033[0;{colour}m{word}" for colour, word
                                    in zip(colours, words)))
                board.glass().save(harness.output_path("console/colours.png"))
                self.assert_same(board.glass(), white)
