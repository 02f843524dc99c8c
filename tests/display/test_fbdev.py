# SPDX-License-Identifier: GPL-2.0-only
"""The console and /dev/fbN."""

import mmap
import os
import time
from pathlib import Path

from PIL import Image, ImageStat

import harness
import kms
import sim
from panelcase import PanelCase, noise
from simchips import SIZES

HOME = "\033[?25l\033[m\033[2J\033[H"


def say(text):
    with open("/dev/tty1", "w") as tty:
        tty.write(text)
    time.sleep(0.1)


def fb_of(board):
    name, = os.listdir(board.sysfs / "graphics")
    return name


def rows(board, image):
    """An image as the bytes of a board's frame buffer."""
    stride = Path(f"/sys/class/graphics/{fb_of(board)}/stride").read_text()
    wide = Image.new("RGB", (int(stride) // 4, image.height))
    wide.paste(image)
    return kms.pack(wide, "XRGB8888")


class Console(PanelCase):
    def test_coloured_text_is_as_solid_as_white(self):
        with sim.Board("upd16682a") as board:
            say(HOME + "\033[1;37mstnlcd")
            white = board.glass()
            self.assertGreater(ImageStat.Stat(white).sum[0] / 255, 30)
            for colours in "0", "31", "34", "1;30":
                say(f"{HOME}\033[{colours}mstnlcd")
                self.assert_same(board.glass(), white)

            say(f"{HOME}\033[37;44m\033[2Jstnlcd")
            # The last of its 60 rows has an outline, against the black margin.
            box = 0, 0, 132, 59
            self.assert_same(board.glass().crop(box), white.crop(box))

            say(HOME + "stnlcd")
            (board.sysfs / "dither").write_text("ordered")
            self.assertNotEqual(board.glass(), white)

    def test_grey_text_is_one_colour(self):
        for chip in "upd16686", "uc1682":
            with sim.Board(chip) as board:
                say(HOME + "stnlcd")
                glass = board.glass()
                glass.save(harness.output_path(f"console/{chip}.png"))
                self.assertEqual(len(glass.getcolors()), 2)

    def test_scrolling_moves_the_start_line(self):
        with sim.Board("upd16682a",
                       extra=sim.panel_timing(128, 64)) as board:
            lines = [f"\n{n * 7919 ** 5}"[:16] for n in range(1, 20)]
            say(HOME + "".join(lines[:-1]))
            board.reset_counters()
            say(lines[-1])
            self.assertLess(board.counters().bytes, 1024 / 3)
            scrolled = board.glass()

            say(HOME)
            (board.sysfs / "reinit").write_text("1")
            say("".join(lines))
            self.assert_same(board.glass(), scrolled)


class Device(PanelCase):
    def test_write_and_mmap(self):
        with sim.Board("upd16680") as board:
            say(HOME)
            path, image = f"/dev/{fb_of(board)}", noise(SIZES[board.chip])
            Path(path).write_bytes(rows(board, image))
            time.sleep(0.1)
            self.assert_same(board.glass(), image)

            # A grey that the console lacks makes it a picture, to be dithered.
            data = rows(board, Image.new("L", image.size, 188))
            with open(path, "r+b") as file, \
                    mmap.mmap(file.fileno(), len(data)) as memory:
                memory[:] = data
                time.sleep(0.2)
                self.assertAlmostEqual(ImageStat.Stat(board.glass()).mean[0],
                                       128, delta=3)
                memory[:] = rows(board, image)
            time.sleep(0.2)
            self.assert_same(board.glass(), image)
