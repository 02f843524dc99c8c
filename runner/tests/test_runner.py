# SPDX-License-Identifier: GPL-2.0-only
"""The runner misses no failure, and an interruption spoils no cache."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from unittest import mock

from runner import cache, console, debian, stock
from runner.host import TOP, Error

END = ("@@ done", "@@ exit 0")


def verdicts(*messages, timeout=60):
    lines = [f"[    1.000000] {text}" for text in messages]
    return [(result.name, "FAIL" if result.failures
             else "skip" if result.skipped else "ok")
            for result in console.Reader(timeout, print).read(lines)]


class Console(unittest.TestCase):
    def test_pass_fail_and_skip(self):
        self.assertEqual(
            verdicts("@@ start a", "spi0.0: bad property", "@@ end ",
                     "@@ start b", "@@ fail no", "@@ end ",
                     "@@ start c", "@@ end not here", *END),
            [("a", "ok"), ("b", "FAIL"), ("c", "skip")])

    def test_a_kernel_report_fails_the_test_at_hand(self):
        for report in (
                "WARNING: CPU: 0 PID: 1 at drivers/gpu/drm/drm_vblank.c:1",
                "WARNING: possible circular locking dependency detected",
                "BUG: KASAN: slab-use-after-free in f+0x1/0x2",
                "BUG: sleeping function called from invalid context at a.c:1",
                "UBSAN: shift-out-of-bounds in a.c:1:1",
                "kmemleak: 2 new suspected memory leaks",
                "x spi0.0: [drm] *ERROR* flip_done timed out"):
            with self.subTest(report):
                self.assertEqual(
                    verdicts("@@ start a", report, "@@ end ", *END),
                    [("a", "FAIL")])

    def test_a_report_outside_any_test_fails_the_run(self):
        self.assertEqual(verdicts("@@ start a", "@@ end ", *END, "BUG: late"),
                         [("a", "ok"), (console.OUTSIDE, "FAIL")])

    def test_a_guest_that_stops_or_hangs(self):
        self.assertEqual(verdicts("@@ start a"), [("a", "FAIL")])
        self.assertEqual(verdicts("@@ start a", "@@ exit 0"), [("a", "FAIL")])
        self.assertEqual(verdicts("@@ exit 1"), [(console.OUTSIDE, "FAIL")])
        self.assertEqual(verdicts("@@ start a", "@@ end ", *END, timeout=-1),
                         [("a", "FAIL")])

    def test_a_guest_that_is_meant_to_stop(self):
        for said, verdict in ("Power down", "ok"), ("Restarting", "FAIL"):
            self.assertEqual(verdicts("@@ start a", "@@ last ^Power", said),
                             [("a", verdict)])

    def test_ktap_counts_cases_and_not_their_parameters(self):
        self.assertEqual(
            verdicts("@@ start kunit.m", "        ok 1 row", "    ok 1 a",
                     "    not ok 2 - b", "    ok 3 c # SKIP", "not ok 1 suite",
                     "@@ end ", *END),
            [("kunit.m.a", "ok"), ("kunit.m.b", "FAIL"),
             ("kunit.m.c", "skip")])

    def test_a_kunit_module_must_run_a_case(self):
        self.assertEqual(verdicts("@@ start kunit.m", "@@ end ", *END),
                         [("kunit.m", "FAIL")])


class Packages(unittest.TestCase):
    def test_the_newest_headers_of_a_series_and_flavour(self):
        names = [f"linux-headers-{name}" for name in (
            "arm64", "6.12-arm64", "6.1.0-9-arm64", "6.1.0-50-arm64",
            "6.1.0-59-rt-arm64", "6.12.99+deb12-arm64", "6.12.122+deb12-arm64",
            "6.12.123+deb12-arm64-16k", "6.12.123+deb12-cloud-arm64")]
        archive = mock.Mock(architecture="arm64", by_age=lambda pattern:
                            debian.by_age(pattern, names))
        self.assertEqual(stock.headers_package(archive, "6.1"),
                         "linux-headers-6.1.0-50-arm64")
        self.assertEqual(stock.headers_package(archive, "6.1", oldest=True),
                         "linux-headers-6.1.0-9-arm64")
        self.assertEqual(stock.headers_package(archive, "6.12"),
                         "linux-headers-6.12.122+deb12-arm64")
        with self.assertRaisesRegex(Error, "no package like"):
            stock.headers_package(archive, "7.3")


class InTemporaryDirectory(unittest.TestCase):
    def setUp(self):
        self.dir = Path(self.enterContext(tempfile.TemporaryDirectory()))


class Cache(InTemporaryDirectory):
    def test_an_interrupted_entry_is_made_again_and_then_kept(self):
        def interrupted(path):
            (path / "half").touch()
            raise KeyboardInterrupt

        self.enterContext(mock.patch.dict(os.environ,
                                          STNLCD_CACHE=str(self.dir)))
        with self.assertRaises(KeyboardInterrupt):
            cache.entry("a", interrupted)
        path = cache.entry("a", lambda path: (path / "whole").touch())
        self.assertEqual(cache.entry("a", self.fail), path)
        self.assertEqual(sorted(os.listdir(path)), [".complete", "whole"])


class PlainMake(InTemporaryDirectory):
    def refusal(self):
        done = subprocess.run(["make", "-sC", TOP, f"KDIR={self.dir}"],
                              capture_output=True, text=True)
        self.assertNotEqual(done.returncode, 0)
        return done.stderr

    def test_says_what_the_kernel_lacks(self):
        self.assertIn(f"no kernel headers in {self.dir}", self.refusal())
        (self.dir / "Makefile").touch()
        self.assertIn("not configured", self.refusal())
        config = self.dir / "include/config/auto.conf"
        config.parent.mkdir(parents=True)
        config.write_text("CONFIG_MODULES=y\nCONFIG_GPIOLIB_IRQCHIP=y\n")
        message = self.refusal()
        self.assertIn("CONFIG_GPIOLIB\n", message)
        self.assertNotIn("CONFIG_MODULES", message)
