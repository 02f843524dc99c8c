# SPDX-License-Identifier: GPL-2.0-only
"""Each fallback of compat.h, and each work-round of the kernel's own code.

make test runs these on Debian's 6.12, and make check-compat on its 6.1.
"""

import os
import time

import harness
import kms
import sim
from bu97550case import EXAMPLE, OUTPUTS, Pwm, digit, digits, keypad
from fbdevcase import STARTED, mapped
from lifetimecase import LifetimeCase, references
from panelcase import RETAIN, icons, noise, real_time

SPI = sim.Board("upd16682a", host_cs_gpios=True, backlight=True, props=RETAIN,
                extra=sim.panel_timing(128, 64) + icons(3))
PARALLEL = sim.Board("st7565r", "8080", extra=sim.panel_timing(61, 17))
SEGMENTS = sim.Board(
    "bu97550", vdd_mv=5000, extra=digits(digit(41)),
    props={"rohm,commons": 4, "rohm,frames": EXAMPLE, **OUTPUTS, **keypad()},
    chip_props={"stnlcd,frames": EXAMPLE})
BOARDS = SPI, PARALLEL, SEGMENTS


@harness.needs(stock=True, overlays=sim.boot_overlay(*BOARDS),
               options="fbcon=map:9")
class Compat(LifetimeCase):
    def setUp(self):
        """The boards are there from boot, so each test binds them anew.

        Unbinding frees the buffers that the test has mapped.
        """
        for board in BOARDS:
            self.enterContext(board.attach())
            self.assertTrue(board.bind())
            self.addCleanup(lambda board=board: board.bound and board.unbind())
        for board in SPI, PARALLEL:
            (board.sysfs / "dither").write_text("none")

    def test_flips_on_each_bus(self):
        """The driver's date, the timer, SPI messages and GPIO lines"""
        for board in SPI, PARALLEL:
            with kms.Card(board.sysfs) as card:
                self.assertEqual(card.driver(), "stnlcd")
                image = noise(card.size)
                card.show(image)
                first = card.wait_vblank()
                self.assertEqual(card.wait_vblank(3).sequence,
                                 first.sequence + 3)
                self.assert_same(board.glass().crop((0, 0, *card.size)), image)

    def test_outputs(self):
        """The PWM chip and its owner, and the setters of the GPIO chip"""
        before = references("bu97550")
        pwm = Pwm(SEGMENTS, 0)
        pwm.set(period=5_120_000, duty_cycle=1_280_000, enable=1)
        self.assertEqual(SEGMENTS.state()["out1_duty"], 64)
        self.assertEqual(references("bu97550"), before + 1)
        pwm.close()

        chip, = SEGMENTS.sysfs.glob("gpiochip*")
        self.assertEqual(os.system(f"gpioset {chip.name} 1=1"), 0)
        self.assertEqual(SEGMENTS.state()["out2_duty"], 256)

    def test_writes_and_stores_to_two_panels(self):
        """The emulation's set-up, damage, and lists of written pages"""
        with mapped(SPI) as one, mapped(PARALLEL) as other:
            for draw in "write", "store":
                for screen in one, other:
                    getattr(screen, draw)(0, screen.noise(draw))
                for screen in one, other:
                    self.assert_shown(screen, STARTED)

    def test_stores_while_the_list_of_pages_is_locked(self):
        """A program that wakes often meets the work that takes the list."""
        with mapped(SPI) as screen:
            with real_time():
                end = time.monotonic() + 0.5
                while time.monotonic() < end:
                    screen.memory[::4096] = bytes(8)
                    time.sleep(0.00002)
            screen.store(0, screen.noise(0))
            self.assert_shown(screen, STARTED)

    def test_two_device_nodes(self):
        self.check_two_nodes(SPI)

    def test_blanking(self):
        with mapped(SPI) as screen, mapped(PARALLEL) as other:
            self.check_backlight(screen, other)
            self.check_blanking_holds(screen)

    def test_a_store_before_a_retained_suspend(self):
        with mapped(SPI) as screen:
            for seed in range(2):
                self.check_retained(screen, screen.store, seed)

    def test_crc_files(self):
        self.check_a_crc_file_outlives_all_else(SPI)
        self.check_crc_readers_of_a_blank_panel_are_woken(SPI)

    def test_everything_outlives_the_device(self):
        for board in SEGMENTS, PARALLEL:
            self.check_everything_outlives_the_device(board)
