# SPDX-License-Identifier: GPL-2.0-only
"""The attributes that panels share, and what debugfs and the trace show."""

import errno
import re
import subprocess
from pathlib import Path

import harness
from panelcase import PanelCase
from simchips import CHIPS, DOT_MATRIX

NO_NUMBERS = ("\n", "x", "-1", "1.5", "1 2", "0x10", "4294967296", "9" * 99)


class Attributes(PanelCase):
    def test_contrast_is_safe_up_to_its_maximum_and_gives_the_voltage(self):
        for chip in DOT_MATRIX:
            with self.panel(chip, glass=(16, 16, 2, 1)) as panel:
                panel.card.show(panel.noise())
                self.check_settings(panel, CHIPS[chip])
                self.check_contrast(panel, CHIPS[chip])

    def check_settings(self, panel, chip):
        panel.set("contrast", chip.contrast)
        text = (panel.debugfs / "settings").read_text()
        for line in ("state: on", "glass: 16x16 from SEG 2, COM 1",
                     f"contrast: {chip.contrast} of", "rotation: 0",
                     "retain-state-suspended: no\n"):
            self.assertIn(line, text)
        if chip.known_voltage:
            mv = int(re.search(r"LCD voltage: (\d+) mV", text)[1])
            self.assertAlmostEqual(mv, panel.board.state()["lcd_mv"],
                                   delta=mv / 100)
        else:
            self.assertIn("LCD voltage: unknown", text)

    def check_contrast(self, panel, chip):
        most = chip.max_contrast
        self.assertEqual(int(panel.get("max_contrast")), most)
        for value, end in (most, "\n"), (1, ""):
            panel.set("contrast", f"{value}{end}")
            self.assertEqual(int(panel.get("contrast")), value)
            self.assertEqual(panel.board.state()["contrast"], value)
        limit = chip.warm_contrast or most
        self.assert_refuses(panel, "contrast", [limit + 1],
                            f"a number from 0 to {limit}")

        panel.card.commit(active=False)
        panel.set("contrast", 7)
        panel.card.commit(active=True)
        self.assertEqual(panel.board.state()["contrast"], 7)

    def test_bad_values(self):
        with self.panel("uc1682", glass=(16, 40)) as panel:
            panel.card.show(panel.noise())
            for name, values, allowed in (
                    ("contrast", NO_NUMBERS, "a number from 0 to 105"),
                    ("refresh_ms", (*NO_NUMBERS, 49, 3600001),
                     "0, or from 50 to 3600000"),
                    ("shades", (*NO_NUMBERS, 16), "8 or 32"),
                    ("dither", ("\n", "autom", "order", "none x"),
                     "auto, none, ordered or diffusion"),
                    ("blank_mode", ("\n", "on"), "off or standby"),
                    ("partial_display",
                     ("\n", "5", "0 0", "40 10", "31 10", "0 10 1", "-1 12",
                      "4294967296 10", "1 4294967295", "0" * 99),
                     "off, or a first row and a count within 40 rows")):
                self.assert_refuses(panel, name, values, allowed)

            with self.assertRaises(OSError) as caught:
                panel.set("reinit", 0)
            self.assertEqual(caught.exception.errno, errno.EINVAL)
            self.assert_logged("reinit must be 1")

    def test_with_or_without_a_newline(self):
        with self.panel("uc1682", glass=(16, 40)) as panel:
            for name, first, second in (
                    ("dither", "none", "auto"), ("refresh_ms", "50", "0"),
                    ("blank_mode", "standby", "off"), ("shades", "8", "32"),
                    ("partial_display", "3 10", "off")):
                for text in first, second + "\n", first + "\n", second:
                    panel.set(name, text)
                    self.assertEqual(panel.get(name), text.strip())

    def test_only_what_the_chip_has(self):
        with self.panel("upd16680") as panel:
            self.assertFalse((panel.board.sysfs / "partial_display").exists())


class BringingUp(PanelCase):
    def test_the_test_card(self):
        for chip in "upd16682a", "uc1682":
            with self.panel(chip, glass=(96, 60, 4, 2),
                            props={"flip-horizontal": True}) as panel:
                switch, image = panel.debugfs / "test_card", panel.noise()
                fb = panel.card.show(image)
                switch.write_text("1")
                self.assertEqual(switch.read_text(), "1\n")
                card = panel.picture()
                card.save(harness.output_path(f"test-card/{chip}.png"))

                def squares(y, half):
                    row = card.crop((48 * half, y, 48 * half + 48, y + 1))
                    return row.convert("L").tobytes().count(b"\xff\0\0\0")

                self.assertEqual([squares(5, 0), squares(5, 1), squares(54, 1),
                                  squares(54, 0)], [1, 2, 3, 4])
                for edge in (0, 0, 96, 1), (95, 0, 96, 60):
                    self.assertIsNone(card.crop(edge).getbbox())

                image = panel.noise(1)
                fb.draw(image)
                panel.card.commit(fb)
                panel.set("dither", "ordered")
                self.assert_shows(panel, card)
                self.assertRaises(OSError, switch.write_text, "2")
                switch.write_text("0")
                self.assert_shows(panel, image)

                # It also lights a panel that no client has lit.
                panel.card.commit(active=False)
                switch.write_text("1")
                self.assert_shows(panel, card)
                switch.write_text("0")
                self.assertFalse(panel.board.state()["showing"])

    def test_counters_and_trace(self):
        tracing = Path("/sys/kernel/tracing")
        subprocess.run(["busybox", "mount", "-t", "tracefs", "trace", tracing],
                       check=True)
        self.addCleanup(subprocess.run, ["busybox", "umount", tracing])
        with self.panel("upd16682a") as panel:
            fb = panel.card.show(panel.noise())
            names = "frames", "transfers", "bytes", "errors", "recoveries"
            before = [panel.counter(name) for name in names]

            enable = tracing / "events/stnlcd/stnlcd_bus/enable"
            enable.write_text("1")
            panel.set("contrast", 0x21)
            panel.card.commit(fb)
            enable.write_text("0")

            self.assertIn(f"{panel.board.sysfs.name} write command len=2 "
                          "ret=0 [81 21]", (tracing / "trace").read_text())
            self.assertEqual([panel.counter(name) - old for name, old
                              in zip(names, before)], [1, 1, 2, 0, 0])
