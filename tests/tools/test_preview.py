# SPDX-License-Identifier: GPL-2.0-only
"""make preview films what a command shows, as a module's owner sees it."""

import contextlib
import io
import tempfile
from pathlib import Path

from PIL import Image

import kms
import preview
from panelcase import PanelCase, noise


class Preview(PanelCase):
    def record(self, name, command, seconds=5):
        """The command's status, and the last frame."""
        work = Path(self.enterContext(tempfile.TemporaryDirectory()))
        with (preview.board_for(name) as board,
              contextlib.redirect_stdout(io.StringIO()) as said):
            status = preview.record(board, work, seconds, command)
        self.assertRegex(said.getvalue(), r"Sent [1-9]\d* bytes")
        self.assertRegex((work / "bytes.txt").read_text(), "(?m)^command ")
        return status, self.enterContext(Image.open(max(work.glob("*.ppm"))))

    def test_a_picture_is_upright_and_whole(self):
        picture = noise((128, 64))
        file = self.enterContext(tempfile.NamedTemporaryFile())
        Path(file.name).write_bytes(kms.pack(picture, "XRGB8888"))
        self.addCleanup(Path("/dev/tty1").write_text, "\033c")
        for name in "gfx-hat", "ea-dogm128":
            with self.subTest(name):
                status, last = self.record(
                    name, "printf '\\033[?25l' >/dev/tty1; "
                    f"cat {file.name} >/dev/$(ls $PANEL/graphics); "
                    "exec sleep 99", seconds=0.5)
                self.assertEqual(status, 0)
                self.assert_same(last, picture)

    def test_digits_look_the_same_on_any_chip(self):
        command = "echo 12.3 >$PANEL/message; exit 3"
        (status, ours), (_, theirs) = (self.record(chip, command)
                                       for chip in ("bu97550", "lc75853"))
        self.assertEqual(status, 3)
        self.assertIn((0, 0, 0), [rgb for _, rgb in ours.getcolors()])
        self.assert_same(ours, theirs)
