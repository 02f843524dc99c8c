# SPDX-License-Identifier: GPL-2.0-only
"""stnlcd-doctor names each mistake, with nothing but BusyBox's applets."""

import os
import re
import signal
import subprocess
import tempfile
from pathlib import Path

import sim
from panelcase import PanelCase, no_console

DOCTOR = ["/bin/busybox", "sh", "/src/tools/stnlcd-doctor"]
CHIP = "st7565r"


class DoctorCase(PanelCase):
    def setUp(self):
        self.root = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.modules = self.root / "lib/modules" / os.uname().release
        self.modules.parent.mkdir(parents=True)
        self.modules.symlink_to(f"/lib/modules/{self.modules.name}")
        subprocess.run(["busybox", "dmesg", "-c"], stdout=subprocess.DEVNULL)

    def start(self, *words):
        return self.enterContext(subprocess.Popen(
            [*DOCTOR, *words], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT, text=True,
            env={"PATH": "/nowhere", "STNLCD_ROOT": str(self.root)}))

    def assert_says(self, doctor, pattern, status=1, typed=""):
        text = doctor.communicate(typed)[0]
        self.assertRegex(text, f"(?s){pattern}")
        self.assertNotRegex(text, r"line \d+:|No such file")
        self.assertEqual(doctor.returncode, status, text)
        return text


class Report(DoctorCase):
    def board(self, chip=CHIP, **options):
        board = self.enterContext(sim.Board(chip, **options))
        board.allow("")
        return board

    def late_host(self, name):
        """An SPI host that gets both of its nodes at once, as at boot."""
        return sim.node(name, {
            "compatible": "stnlcd,none", "#address-cells": 1, "#size-cells": 0
        }, "".join(sim.node(f"{name}@0", {
            "compatible": compatible, "reg": 0, "spi-max-frequency": 1000})
            for name, compatible in (("display", "sitronix,st7565r"),
                                     ("spidev", "rohm,dh2228fv"))))

    def test_each_mistake(self):
        """They share a report, since every program is slow to start here."""
        fb, = self.board(name="blanked", vdd_mv=3400).sysfs.glob("graphics/*")
        (fb / "blank").write_text("0")
        (fb / "blank").write_text("4")
        # The console would stay blank, on whichever display it gets next.
        self.addCleanup((fb / "blank").write_text, "0")
        self.board(name="misspelt", props={"compatible": "sitronix,st7565"})
        self.board(name="refused", props={"rotation": 45})
        self.board(name="deferred", late=["vdd"])
        self.board("uc1682", name="unloaded").unbind()
        subprocess.run(["rmmod", "uc1682"], check=True)
        with no_console():
            self.board(name="off", root=sim.node("disabled", {
                "compatible": "nec,upd16686", "status": "disabled"})
                + self.late_host("held") + self.late_host("hostless"))
        host = Path(sim.PLATFORM, "held")
        (host / "driver_override").write_text("stnlcd-sim-spi")
        (host / "subsystem/drivers_probe").write_text(host.name)
        self.addCleanup((host / "driver/unbind").write_text, host.name)

        text = self.assert_says(self.start(), "PROBLEM")
        parts = {re.match(r"/?(\w+)", part)[1]: part
                 for part in text.strip().split("\n\n")}
        for name, pattern in {
            "blanked": rf"blanked.*{fb.name}/blank.*warned.*! [^\n]*3400 mV",
            "misspelt": r"compatible sitronix,st7565\..*: sitronix,st7565p ",
            "refused": r"upd16682a refused.*! [^\n]*rotation",
            "deferred": "its probe is deferred",
            "unloaded": "not loaded.*modprobe uc1682",
            "off": "no program has drawn",
            "disabled": "/disabled is disabled",
            "held": "spidev@0 holds the same chip select",
            "hostless": "its bus, /hostless, has no driver",
        }.items():
            with self.subTest(name):
                self.assertRegex(parts[name], f"(?s)PROBLEM: [^\n]*{pattern}")

    def test_a_lit_panel_on_a_parallel_bus(self):
        with self.panel("upd16686", "8080") as panel:
            panel.card.show(panel.noise())
            self.assert_says(
                self.start(), r"nec,upd16686, as sim0-panel\n  driver: "
                "upd16686.*state: on.*nothing wrong", 0)

    def test_no_module_for_this_kernel(self):
        self.board(driver=False, root=sim.node("display", {
            "compatible": "acme,new", "data-gpios": True}))
        self.modules.rename(self.modules.with_name("6.1.0-old"))
        self.assert_says(self.start(), "acme,new.*no modules for Linux "
                         "[^ ]*, only for 6.1.0-old")

    def test_no_node_and_a_wrong_command(self):
        self.assert_says(self.start(), "no node of the device tree")
        self.assert_says(self.start("--sweep"), "understand: --sweep", 2)
        self.assert_says(self.start("--contrast"), "no panel has a driver", 2)


class Sweep(DoctorCase):
    def reach(self, doctor, value):
        seen = b""
        while not seen.endswith(b"\r%d " % value):
            more = os.read(doctor.stdout.fileno(), 1)
            self.assertTrue(more, seen)
            seen += more

    def test_the_value_chosen_stays_and_is_printed(self):
        boot = self.root / "boot/firmware"
        (boot / "overlays").mkdir(parents=True)
        (boot / "overlays/gfx-hat.dtbo").symlink_to("/build/dts/gfx-hat.dtbo")
        (boot / "config.txt").write_text(
            "dtoverlay=vc4-kms-v3d\ndtoverlay=gfx-hat,contrast=9,cs=1\r\n")
        with self.panel("st7567a") as panel:
            self.assert_says(self.start("--contrast", "spi9.9"),
                             "spi9.9 is not a panel: name one of spi", 2)
            doctor = self.start("--contrast")
            self.reach(doctor, 3)
            self.assertEqual(panel.counter("test_card"), 1)
            self.assert_says(
                doctor, "contrast is 3.*999 is not a number from 0.*"
                "dtoverlay=gfx-hat,cs=1,contrast=7\n.*sitronix,contrast = <7>",
                0, typed="\n999\n7\n\n")
            self.assertEqual(panel.get("contrast"), "7")
            self.assertEqual(panel.counter("test_card"), 0)

    def test_it_keeps_to_the_safe_range_and_gives_all_back(self):
        with self.panel(CHIP, vdd_mv=2400, props={
                "sitronix,resistor-ratio-percent": 650}) as panel:
            before, top = panel.get("contrast"), panel.get("max_contrast")
            self.assertLess(int(top), 63)
            self.assert_says(self.start("--contrast"),
                             f"\n{top} \nNone was chosen")
            self.assertEqual(panel.get("contrast"), before)

            doctor = self.start("--contrast", panel.board.sysfs.name)
            self.reach(doctor, 2)
            doctor.send_signal(signal.SIGINT)
            self.assertEqual(doctor.wait(), 1)
            self.assertEqual(panel.get("contrast"), before)
            self.assertEqual(panel.counter("test_card"), 0)

    def test_it_asks_first_if_nothing_limits_the_voltage(self):
        with self.panel("upd16680") as panel:
            panel.board.reset_counters()
            self.assert_says(self.start("--contrast"), "cannot keep it safe",
                             typed="\n")
            self.assertEqual(panel.board.counters().bytes, 0)
