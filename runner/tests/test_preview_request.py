# SPDX-License-Identifier: GPL-2.0-only
"""make preview refuses a wrong request before it boots, and times its film."""

import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from PIL import Image

from runner import preview
from runner.host import TOP


class Request(unittest.TestCase):
    def setUp(self):
        self.work = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def test_each_mistake_is_named(self):
        program = shutil.copy("/bin/true", self.work / "program")
        with open(program, "r+b") as file:  # for x86-64, on any host
            file.seek(18)
            file.write(b"\x3e\0")
        for wrong, message in (
                ("MODULE=gfxhat", r"'gfxhat'\n.* gfx-hat .*\n.* uc1682"),
                ("MODULE=", "name a module"),
                ("RUN= ", "give a command"),
                ("RUN=echo 'a", "No closing quotation"),
                ("RUN=./program $1", "not a program for arm64"),
                ("DURATION=5s", "DURATION must be seconds.*'5s'"),
                ("DIR=$none", r"\$none is not one")):
            with self.subTest(wrong):
                done = subprocess.run(
                    ["make", "-o", "qemu-packages", "-o", "dtbs", "preview",
                     "MODULE=gfx-hat", "RUN=true", f"DIR={self.work}", wrong],
                    cwd=TOP, capture_output=True, text=True, timeout=60)
                self.assertEqual(done.returncode, 2)
                self.assertRegex(done.stderr, message)

    def test_each_frame_lasts_until_the_next(self):
        for ms, colour in (0, "black"), (80, "red"), (1200, "white"):
            Image.new("RGB", (8, 4), colour).save(self.work / f"{ms:09}.ppm")
        (self.work / "bytes.txt").touch()
        preview.save(self.work, self.work / "out")
        with Image.open(self.work / "out/glass.gif") as film:
            self.assertEqual([film.seek(n) or film.info["duration"]
                              for n in range(film.n_frames)], [80, 1120, 1000])
        with Image.open(self.work / "out/glass.png") as still:
            self.assertEqual(still.getpixel((20, 20)), (255, 255, 255))
