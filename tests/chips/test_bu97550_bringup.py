# SPDX-License-Identifier: GPL-2.0-only
"""A BU97550 from the box: its layout as firmware, and mapping its glass."""

import errno
import re
import subprocess
import textwrap
from pathlib import Path

import harness
from bu97550case import (EXAMPLE, OUTPUTS, Bu97550Case, children, digit,
                         digits, firmware_folder, write)

MANUAL = Path(__file__).parents[2] / "Documentation/bu97550.rst"

# EXAMPLE, as it might be typed from a figure on Windows
TYPED = ("\ufeff# Made up\r\n\r\n"
         "D1, D2, …, D72, KM0 KM1 KM2 P0–P3 fl dr dt FC0 ~ FC3 OC SC BU 0*7"
         " 0 0 0\r\n"
         "D73 ... D144\tPG1 to PG9\tPF\tCT\t0*4\t001  # DD\r\n"
         "D145-D212 W10-W18 W20-W68 000 010\r\n"
         "d213 - d280 W7..W9 0*6 011")
PRINTED = ("D1-D72 KM0-KM2 P0-P3 FL DR0-DR1 DT0-DT2 FC0-FC3 OC SC BU0-BU2 0*7"
           " 0 0 0\n"
           "D73-D144 PG1-PG9 PF0-PF3 CT0-CT3 0*4 0 0 1\n"
           "D145-D212 W10-W18 W20-W28 W30-W38 W40-W48 W50-W58 W60-W68 0*3"
           " 0 1 0\n"
           "D213-D280 W70-W78 W80-W88 W90-W98 0*6 0 1 1\n")


class Firmware(Bu97550Case):
    def start(self, props={}, **options):
        """A board whose probe has failed for want of a file."""
        self.folder = self.enterContext(firmware_folder())
        self.board = self.enterContext(
            self.wiring({"rohm,frames": False, **props}, **options))
        self.commons = 4
        self.assertFalse(self.board.bound)
        return self.board

    def attempt(self, name, data):
        """Edit and rebind, and return what the driver says of the file."""
        (self.folder / name).write_bytes(data)
        if self.board.bound:
            self.board.unbind()
        harness.forget_kernel_log()
        self.board.bind()
        return "\n".join(line for line in harness.kernel_log()
                         if name in line and " firmware: " not in line)

    def test_a_new_try_is_an_edit_and_a_rebind(self):
        board, name = self.start(), "bu97550-4.frames"
        self.assert_logged(f"{name} is missing.*Documentation/bu97550.rst")

        for data, message in (
                (b"", "or empty"),
                (TYPED.encode("utf-16"), "save it as plain text in UTF-8"),
                (TYPED.encode().ljust(16385), "it has 16385 bytes"),
                (TYPED.replace("PF", "PF4").encode(),
                 f'{name}: line 4, word 3 "PF4": PF has PF0 to PF3')):
            self.assertIn(message, self.attempt(name, data))
            self.assertFalse(board.bound)
        self.assertEqual(board.counters().power_ons, 0)

        for encoding in "utf-8", "cp1252":
            self.assertEqual(self.attempt(
                name, TYPED.encode(encoding, "ignore")), "")
            bits = self.some_bits(encoding, range(1, 71))
            self.open().show(self.image(bits))
            self.assert_lit(bits)
            self.assert_state(commons=4, frame_divider=7680, bias=3, km=7)
            self.assertEqual(
                self.debugfs("layout").read_text(),
                f"# BU97550 with 4 commons, from {name}\n{PRINTED}")

    def test_firmware_name_and_a_doubtful_dd(self):
        frames = [frame.replace(" 001", " 100") for frame in EXAMPLE]
        board = self.start({"firmware-name": "meter.txt"}, frames=frames)
        self.assert_logged("meter.txt is missing")

        self.assertIn("meter.txt: line 2 has PG, so by the datasheet its DD "
                      "should be 001",
                      self.attempt("meter.txt", "\n".join(frames).encode()))
        write(self.debugfs("segment"), 100)
        self.assert_lit({100})

        # The file is needed only at probe.
        (self.folder / "meter.txt").unlink()
        board.suspend(5)
        self.assert_lit({100})

    def test_slips_that_parse_are_warned_of_and_bind(self):
        board = self.start()
        board.allow("matches 0 of the")
        for frames, message in (
                ([" ".join(EXAMPLE[:2]), *EXAMPLE[2:]],
                 "line 1 seems to hold two frames, since its first 104 bits"),
                ([f"01001001 {frame}" for frame in EXAMPLE],
                 "line 1 begins with the device code")):
            self.assertIn(message, self.attempt("bu97550-4.frames",
                                                "\n".join(frames).encode()))
            self.assertTrue(board.bound)
        board.unbind()

    def test_the_property_comes_first_and_takes_the_same_words(self):
        self.make({"rohm,frames": TYPED.split("\r\n"), "firmware-name": "x"})
        self.assert_logged("firmware-name is ignored")
        self.assertEqual(
            self.debugfs("layout").read_text(),
            f"# BU97550 with 4 commons, from rohm,frames\n{PRINTED}")

    def test_every_part_of_a_split_field_comes_first(self):
        rest = "W1 W2 W3 W4 W5 W6 W7 W8 W9 KM P FL DR DT FC OC PG PF CT 0000"
        board = self.make({"rohm,frames": [
            "D1-D280", rest, "BU2 BU1 0*6", "BU0 0*14 1", "SC 0*7"]})
        board.allow("matches 0 of the")
        sent = [data for kind, data in board.log() if kind == "data"]
        self.assertEqual(sent[:3], [b"\xc0", b"\x80\x01", b"\x80"])

    def test_the_manuals_recipe(self):
        board = self.start()
        (self.folder / "bu97550-4.frames").write_text(TYPED)
        blocks = re.findall(r"::\n\n((?: {4,}\S.*\n)+)", MANUAL.read_text())
        rebind, loop = (
            textwrap.dedent(block).replace("spi0.0", board.sysfs.name)
            for word in ("/bind", "> segment")
            for block in blocks if word in block)

        script = f"{rebind}echo lit; read _\n{loop}"
        with subprocess.Popen(["sh", "-c", script],
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              stderr=subprocess.DEVNULL, bufsize=0,
                              env={"HOME": self.folder}) as shell:
            for prompt, bits in ((b"lit\n", range(1, 281)), (b"D1: ", {1}),
                                 (b"D2: ", {2})):
                said = b""
                while not said.endswith(prompt):
                    said += shell.stdout.read(1) or self.fail(said)
                self.assert_lit(bits)
                shell.stdin.write(b"1a\n")
            shell.communicate(b"\n" * 278)

        self.assert_lit(())
        notes = (self.folder / "glass.txt").read_text().splitlines()
        self.assertEqual((notes[:2], len(notes)), (["1 1a", "2 1a"], 280))


class OneSegment(Bu97550Case):
    def test_it_hides_all_else_and_gives_it_back(self):
        self.make(OUTPUTS, extra=digits(digit(41)) + children(
            "icons", "led", {280: {"default-state": "on"}}))
        segment = self.debugfs("segment")
        self.open().show(self.image({100}))
        self.set("message", "1")
        self.gpioset("0=1")
        write(self.debugfs("test_card"), 1)

        for text, bit in (("37\n", 37), ("070", 70), ("\ufeffd38\u00a0", 38),
                          (f"{39:<40}", 39), (" D280\r\n", 280)):
            write(segment, text)
            self.assert_lit({bit})
            self.assertEqual(segment.read_text(), f"{bit}\n")
        self.assert_state(out1_duty=256)

        for text, message in (("36", "the pin of D36 is an output"),
                              ("4O\n", 'and not "4O\\n"'),
                              *((text, "from 1 to 280, or 0") for text in (
                                  "281", "-1", "0x40", "40 41", "\n", "D",
                                  "4294967336", "0" * 99))):
            self.assert_refused(errno.EINVAL, message, write, segment, text)
        self.assert_lit({280})

        write(self.debugfs("test_card"), 0)
        write(segment, 0)
        self.assert_lit({42, 43, 100, 280})
